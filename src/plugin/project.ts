import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { type CompileResult, SchemaError } from '../compiler/index.ts'
import { compileFile } from './compile-file.ts'
import { applyChange, planDeclaration } from './declarations.ts'
import { findSchemas, isPassedOver } from './find-schemas.ts'
import { toHostError } from './host-error.ts'
import { createMatcher } from './matcher.ts'
import type { Options } from './options.ts'
import { displayPath, isInside, realPath } from './paths.ts'
import { isSchemaPath, schemaPathOfId } from './schema-name.ts'

/** What a host knows about the project. */
export interface HostSettings {
  root: string
  /** Folders whose schemas are copies or static files, which need no types unless imported. */
  outputFolders?: string[]
  warn?: (message: string) => void
}

/** The schemas of one build or dev server: which files count, their modules and their declarations. */
export class Project {
  readonly #options: Options
  readonly #found = new Set<string>()
  readonly #loaded = new Set<string>()
  readonly #warnings = new Set<string>()
  #settings: ReturnType<typeof resolveSettings>

  constructor(options: Options) {
    this.#options = options
    this.#settings = resolveSettings(options, { root: process.cwd() })
  }

  /** Takes the host's settings, once it has them. */
  configure(host: HostSettings): void {
    this.#settings = resolveSettings(this.#options, host)
  }

  /** The schema file to compile for an imported module id, or nothing if the id is the host's to handle. */
  claim(id: string): string | undefined {
    const path = schemaPathOfId(id)
    if (!path || this.#settings.isExcluded(path)) return undefined
    if (this.#settings.isIncluded(path)) return path
    this.#warnOnce(
      `${displayPath(path)} does not match "include", so importing it gives plain JSON. ` +
        'Add it to "include" to get a validator, or to "exclude" if plain JSON is what you want.',
    )
    return undefined
  }

  /** Compiles an imported schema and updates its declaration. */
  load(path: string, runtime?: string): Pick<CompileResult, 'code' | 'map'> {
    this.#loaded.add(resolve(path))
    try {
      const compiled = compileFile(path, runtime)
      this.#updateDeclaration(path, compiled)
      return { code: compiled.code, map: compiled.map }
    } catch (error) {
      throw error instanceof SchemaError ? toHostError(error) : error
    }
  }

  /**
   * Gives types to schemas not seen before, removes orphaned declarations, and returns the schemas to watch.
   * Imports alone are not enough: a bundler never sees `import type`, and type checkers run before it loads anything.
   */
  scan(): string[] {
    if (this.#options.dts === false) return []
    const present: string[] = []
    for (const path of findSchemas(this.#settings.root).filter((path) => this.#isSource(path))) {
      const exists = existsSync(path)
      if (!exists || !this.#found.has(path)) this.#updateDeclaration(path)
      if (exists) present.push(path)
    }
    this.#found.clear()
    for (const path of present) this.#found.add(path)
    return present
  }

  /** Follows a file that the host saw appear, change or go. */
  fileChanged(file: string): void {
    const path = resolve(file)
    if (isSchemaPath(path) && (this.#loaded.has(path) || this.#isSource(path))) this.#updateDeclaration(path)
  }

  #isSource(path: string): boolean {
    const { root, outputFolders, isIncluded, isExcluded } = this.#settings
    if (isPassedOver(root, path) || outputFolders.some((folder) => isInside(folder, path))) return false
    return isIncluded(path) && !isExcluded(path)
  }

  #updateDeclaration(path: string, compiled?: CompileResult): void {
    if (this.#options.dts === false) return
    try {
      planDeclaration(path, compiled).forEach(applyChange)
    } catch (error) {
      // A broken schema keeps its last types, and is reported once, where it is imported.
      // Nor should a read-only checkout stop a build that has no use for types.
      if (!(error instanceof SchemaError)) this.#warnOnce((error as Error).message)
    }
  }

  #warnOnce(message: string): void {
    if (this.#warnings.has(message)) return
    this.#warnings.add(message)
    this.#settings.warn(message)
  }
}

function resolveSettings(options: Options, host: HostSettings) {
  const root = realPath(resolve(host.root, options.root ?? '.'))
  return {
    root,
    outputFolders: (host.outputFolders ?? []).map(realPath).filter((folder) => isInside(root, folder)),
    isIncluded: options.include === undefined ? () => true : createMatcher(options.include, root),
    isExcluded: createMatcher(options.exclude ?? [], root),
    warn: host.warn ?? ((message: string) => console.warn(`[unplugin-jtd] ${message}`)),
  }
}
