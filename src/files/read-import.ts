import { existsSync, readFileSync, statSync } from 'node:fs'
import { dirname, isAbsolute, resolve } from 'node:path'
import { packageFiles } from './package-files.ts'
import { realPath } from './paths.ts'

export type Import = { filename: string; source: Uint8Array } | undefined

/**
 * Reads the file that an entry of `metadata.imports` names, or gives nothing if there is none. `consulted` receives
 * every path whose change or creation would change the answer.
 */
export function readImport(specifier: string, importer: string, consulted = new Set<string>()): Import {
  const folder = dirname(realPath(importer))
  const isPath = /^\.\.?(?:[/\\]|$)/.test(specifier) || isAbsolute(specifier)
  for (const path of isPath ? [resolve(folder, specifier)] : packageFiles(specifier, folder, consulted)) {
    const filename = realPath(path)
    if (existsSync(filename) && !statSync(filename).isFile()) throw new Error('It is not a file.')
    consulted.add(path).add(filename)
    if (existsSync(filename)) return { filename, source: readFileSync(filename) }
  }
  return undefined
}

/** A cycle may lead back to the entry, which the host may have named through a link. One file must have one name. */
export function keepEntryName(found: Import, entry: string): Import {
  return found?.filename === realPath(entry) ? { ...found, filename: entry } : found
}

/** The compiler's `readImport` for one entry file. */
export function importReaderFor(
  entry: string,
  consulted?: Set<string>,
): (specifier: string, importer: string) => Import {
  return (specifier, importer) => keepEntryName(readImport(specifier, importer, consulted), entry)
}
