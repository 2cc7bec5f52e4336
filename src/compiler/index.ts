import type { Jtd } from '../../runtime/schema/jtd.ts'
import { printDeclarations } from './compile-types.ts'
import { paragraphs } from './emit/code.ts'
import { RUNTIME } from './emit/imports.ts'
import { ModuleWriter } from './emit/module.ts'
import { namedDeclarations } from './emit/named-declarations.ts'
import { print, printSaved, type SourceMap } from './emit/print.ts'
import { importTypes } from './emit/runtime-types.ts'
import { type EmbeddedRuntime, emitImporting, emitStandalone } from './emit/standalone.ts'
import { link } from './link/index.ts'
import type { ReadImport } from './link/load.ts'
import { Model } from './model.ts'
import { stemOf } from './names.ts'
import type { SchemaWarning } from './warnings.ts'

export { GENERATED_MARK } from './emit/header.ts'
export { declarationPath } from './names.ts'
export { SchemaError } from './schema-error.ts'
export type { EmbeddedRuntime, ReadImport, SchemaWarning, SourceMap }

export interface LinkOptions {
  /** Names the root type, and the file in messages and maps. A name that ends in `.yaml` or `.yml` means YAML. */
  filename?: string
  /** Reads the files that `metadata.imports` lists. */
  readImport?: ReadImport
}

export interface CompileOptions extends LinkOptions {
  /** Where the module imports its helpers from. */
  runtime?: string
  /** The runtime's types, to write into the declarations where they could not import them. */
  embeddedTypes?: string
}

export interface CompileResult {
  /** An ES module. */
  code: string
  map: SourceMap
  /** The module's declarations, to be saved at `declarationPath(filename)`. */
  dts: string
  /** Their map, as JSON text, to be saved beside them with `.map` appended. */
  dtsMap: string
  /** The files that were imported, directly or not. */
  dependencies: string[]
  /** What compiles, but is unlikely to do what its author meant. */
  warnings: SchemaWarning[]
}

const DEFAULT_FILENAME = 'schema.jtd.json'

/** Turns a schema file's text or bytes into a module and its declarations, or throws `SchemaError`. It does no I/O. */
export function compile(source: string | Uint8Array, options: CompileOptions = {}): CompileResult {
  const { filename = DEFAULT_FILENAME, runtime = RUNTIME, readImport, embeddedTypes } = options
  const linked = link(source, filename, readImport)
  const model = new Model(linked)
  const module = print(new ModuleWriter(model).write(runtime), (file) => file.filename)
  return {
    code: module.text,
    map: module.map,
    ...printDeclarations(model, filename, embeddedTypes),
    dependencies: linked.dependencies,
    warnings: linked.warnings,
  }
}

/** The schema as one plain RFC 8927 value, with its imports resolved. Throws `SchemaError`. */
export function linkSchema(source: string | Uint8Array, { filename, readImport }: LinkOptions = {}): Jtd {
  return link(source, filename ?? DEFAULT_FILENAME, readImport).schema
}

/** A module and its `.d.ts` that import nothing. Throws `SchemaError`. */
export function compileStandalone(
  source: string | Uint8Array,
  embedded: EmbeddedRuntime,
  { filename, readImport }: LinkOptions = {},
): Pick<CompileResult, 'code' | 'dts'> {
  return compileToFiles(source, { filename, readImport, embedded })
}

export interface FilesOptions extends LinkOptions {
  /** What the files will be called, without `.js` and `.d.ts`. By default `user`, for `user.jtd.json`. */
  name?: string
  /** The runtime, to write into them. Without it, they import `unplugin-jtd/runtime`. */
  embedded?: EmbeddedRuntime
  onWarning?: (warning: SchemaWarning) => void
}

/** A module and its `.d.ts`, to be saved side by side. Throws `SchemaError`. */
export function compileToFiles(
  source: string | Uint8Array,
  options: FilesOptions = {},
): Pick<CompileResult, 'code' | 'dts'> {
  const { filename = DEFAULT_FILENAME, name = stemOf(filename), readImport, embedded, onWarning } = options
  const linked = link(source, filename, readImport)
  for (const warning of linked.warnings) onWarning?.(warning)
  const model = new Model(linked)
  const { code, dts } = embedded ? emitStandalone(model, name, embedded) : emitImporting(model, name)
  return { code: printSaved(code).text, dts: printSaved(dts).text }
}

/** The module's declarations as an ordinary `.d.ts`, for tools that bundle types. Throws `SchemaError`. */
export function compileDeclarations(source: string | Uint8Array, { filename, readImport }: LinkOptions = {}): string {
  const model = new Model(link(source, filename ?? DEFAULT_FILENAME, readImport))
  return print(paragraphs([importTypes(), namedDeclarations(model)]), () => '').text
}
