import { existsSync } from 'node:fs'
import { basename, dirname, resolve } from 'node:path'
import { type CompileResult, SchemaError } from '../compiler/index.ts'
import { compileFile } from '../files/compile-file.ts'
import { applyChange, planDeclaration } from '../files/declarations.ts'
import { findSchemas, isPassedOver } from '../files/find-schemas.ts'
import { ImportGraph } from '../files/import-graph.ts'
import { createMatcher } from '../files/matcher.ts'
import { displayPath, isInside, realPath } from '../files/paths.ts'
import { RUNTIME } from '../files/runtime-location.ts'
import { isSchemaPath, schemaPathOfId } from '../files/schema-name.ts'
import { warningLine } from '../files/schema-warnings.ts'
import { toHostError } from './host-error.ts'
import { logWarning } from './log-warnings.ts'
import { mentionedSchemas } from './mentioned-schemas.ts'
import type { Options } from './options.ts'

/** What a host knows about the project. */
export interface HostSettings {
  root: string
  /** Folders whose schemas are copies or static files, which need no types unless imported. */
  outputFolders?: string[]
  /** The specifier by which a schema's module imports the runtime. Default: its bare name. */
  runtimeFor?: (schemaPath: string) => string | undefined
  /** Hears of each schema and each file that it imports, for a host whose watcher outlives a build. */
  watch?: (path: string) => void
  warn?: (message: string) => void
}

export interface LoadOptions {
  /** Overrides the host's `runtimeFor`. */
  runtime?: string
  /** Hears of each file that the schema imports or looked for, even when it fails to compile. */
  watch?: (path: string) => void
}

/** The schemas of one build or dev server: which files count, their modules and their declarations. */
export class Project {
  readonly #options: Options
  readonly #found = new Set<string>()
  readonly #loaded = new Set<string>()
  readonly #warnings = new Set<string>()
  readonly #graph = new ImportGraph()
  #hasFollowedChanges = false
  #outputFolders: string[] = []
  #settings: ReturnType<typeof resolveSettings>

  constructor(options: Options) {
    this.#options = options
    this.#settings = resolveSettings(options, { root: process.cwd() })
  }

  /** A project with the same options and no history, for another build. A framework may name further output folders. */
  fork(outputFolders = this.#outputFolders): Project {
    const project = new Project(this.#options)
    project.#outputFolders = outputFolders
    project.configure({ root: process.cwd() })
    return project
  }

  /** Takes the host's settings, once it has them. */
  configure(host: HostSettings): void {
    const outputFolders = [...(host.outputFolders ?? []), ...this.#outputFolders]
    this.#settings = resolveSettings(this.#options, { ...host, outputFolders })
    this.#hasFollowedChanges = false
  }

  /** The schema file to compile for an imported module id, or nothing if the id is the host's to handle. */
  claim(id: string): string | undefined {
    const path = schemaPathOfId(id)
    if (!path || this.#settings.isExcluded(path)) return undefined
    if (this.#settings.isIncluded(path)) return path
    this.#warnOnce(
      `${displayPath(path)} does not match "include", so importing it gives plain data. ` +
        'Add it to "include" to get a validator, or to "exclude" if plain data is what you want.',
    )
    return undefined
  }

  /** Compiles an imported schema and updates its declaration. */
  load(file: string, { runtime, watch }: LoadOptions = {}): Pick<CompileResult, 'code' | 'map'> {
    const path = resolve(file)
    this.#loaded.add(path)
    try {
      const compiled = this.#compile(path, runtime)
      for (const warning of compiled.warnings) this.#warnOnce(warningLine(warning))
      this.#updateDeclaration(path, compiled)
      // Hosts edit the maps that they are given, and this one is kept for the next build.
      return { code: compiled.code, map: { ...compiled.map, sources: [...compiled.map.sources] } }
    } catch (error) {
      throw error instanceof SchemaError ? toHostError(error) : error
    } finally {
      for (const dependency of this.#graph.dependenciesOf(path)) watch?.(dependency)
    }
  }

  /**
   * Brings every declaration under the root up to date, unless the host has said what changed since the last build.
   * Returns the files to watch, some of which may not exist.
   * Imports alone are not enough: a bundler never sees `import type`, and type checkers run before it loads anything.
   */
  startBuild(): string[] {
    if (this.#options.dts === false) return []
    if (!this.#hasFollowedChanges) this.#scan()
    this.#hasFollowedChanges = false
    return [...new Set([...this.#found, ...this.#graph.files])]
  }

  /** Follows a file that the host saw appear, change or go. Returns the other modules that are now out of date. */
  fileChanged(file: string): string[] {
    const path = resolve(file)
    this.#hasFollowedChanges = true
    const dependents = this.#graph.dependentsOf(path)
    if (isSchemaPath(path) && (this.#loaded.has(path) || this.#isSource(path))) this.#track(path)
    for (const dependent of dependents) this.#updateDeclaration(dependent)
    return dependents.filter((dependent) => this.#loaded.has(dependent))
  }

  /** Types the new schemas that an edited file imports. A bundler watches only the files that it knows of. */
  discoverFrom(file: string): void {
    if (this.#options.dts === false) return
    for (const specifier of mentionedSchemas(file)) {
      if (specifier.startsWith('.')) {
        const path = resolve(dirname(file), specifier)
        if (!this.#found.has(path) && this.#isSource(path)) this.#track(path)
      } else if (![...this.#found, ...this.#loaded].some((path) => path.endsWith(basename(specifier)))) {
        // Only the host knows where an alias leads.
        for (const path of this.#search()) if (!this.#found.has(path)) this.#track(path)
      }
    }
  }

  #scan(): void {
    this.#found.clear()
    for (const path of this.#search()) this.#track(path)
  }

  #search(): string[] {
    return findSchemas(this.#settings.root).filter((path) => this.#isSource(path))
  }

  #track(path: string): void {
    if (existsSync(path)) this.#found.add(path)
    else {
      this.#found.delete(path)
      this.#graph.set(path, new Set())
    }
    this.#updateDeclaration(path)
  }

  #compile(path: string, runtime = this.#settings.runtimeFor?.(path)): CompileResult {
    const consulted = new Set<string>()
    try {
      return compileFile(path, runtime === RUNTIME ? undefined : runtime, consulted)
    } finally {
      this.#graph.set(path, consulted)
      for (const file of [path, ...consulted]) this.#settings.watch?.(file)
    }
  }

  #isSource(path: string): boolean {
    const { root, outputFolders, isIncluded, isExcluded } = this.#settings
    if (isPassedOver(root, path) || outputFolders.some((folder) => isInside(folder, path))) return false
    return isIncluded(path) && !isExcluded(path)
  }

  #updateDeclaration(path: string, compiled?: CompileResult): void {
    if (this.#options.dts === false) return
    try {
      planDeclaration(path, () => compiled ?? this.#compile(path)).forEach(applyChange)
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
    ...host,
    root,
    outputFolders: (host.outputFolders ?? []).map(realPath).filter((folder) => isInside(root, folder)),
    isIncluded: options.include === undefined ? () => true : createMatcher(options.include, root),
    isExcluded: createMatcher(options.exclude ?? [], root),
    warn: host.warn ?? logWarning,
  }
}
