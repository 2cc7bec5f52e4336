import { readFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { type CompileResult, compile } from '../compiler/index.ts'
import { embeddedRuntime } from './embedded-runtime.ts'
import { isInNodeModules } from './paths.ts'
import { type Import, keepEntryName, readImport } from './read-import.ts'
import { runtimePathFrom } from './runtime-location.ts'

/** A result, and all that went into it. */
interface Compilation {
  result: CompileResult
  source: Buffer
  runtime: string | undefined
  embeddedTypes: string | undefined
  imports: { specifier: string; importer: string; found: Import }[]
}

// A schema is wanted once for its types and again for each bundle. Inputs are compared by content, so sharing is safe.
const latest = new Map<string, Compilation>()

/**
 * Reads and compiles a schema file, unless nothing has changed since the last time. `runtime` is the specifier that
 * its module imports helpers from. `consulted` receives the other files that matter to it, even if it throws.
 */
export function compileFile(path: string, runtime?: string, consulted = new Set<string>()): CompileResult {
  const previous = latest.get(path)
  latest.delete(path)
  // Bytes, not text: the compiler works out the encoding.
  const source = readFileSync(path)
  const embeddedTypes = embeddedTypesFor(path)
  const isSame = previous?.source.equals(source) && previous.runtime === runtime
  if (previous && isSame && previous.embeddedTypes === embeddedTypes && importsAreSame(previous, consulted)) {
    latest.set(path, previous)
    return previous.result
  }

  const imports: Compilation['imports'] = []
  const result = compile(source, {
    filename: path,
    runtime,
    embeddedTypes,
    readImport(specifier, importer) {
      const found = readImport(specifier, importer, consulted)
      imports.push({ specifier, importer, found })
      return keepEntryName(found, path)
    },
  })
  latest.set(path, { result, source, runtime, embeddedTypes, imports })
  return result
}

/** The runtime's types, if a schema's declarations could not import them and would silently get `any`. */
export function embeddedTypesFor(path: string): string | undefined {
  return isInNodeModules(path) || runtimePathFrom(dirname(path)) ? undefined : embeddedRuntime().types
}

function importsAreSame({ imports }: Compilation, consulted: Set<string>): boolean {
  try {
    return imports.every(({ specifier, importer, found }) => {
      const now = readImport(specifier, importer, consulted)
      return now && now.filename === found?.filename && Buffer.compare(now.source, found.source) === 0
    })
  } catch {
    // Compiling reports it, at the place of the import.
    return false
  }
}
