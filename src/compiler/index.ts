import { checkSchema } from './check.ts'
import { emitDeclarations } from './emit/declarations.ts'
import { ModuleWriter } from './emit/module.ts'
import { print, type SourceMap } from './emit/print.ts'
import { Model } from './model.ts'
import { baseName } from './names.ts'
import { decodeFile } from './read/decode-file.ts'
import { Places } from './read/places.ts'
import { readJsonFile } from './read/read-json.ts'

export { GENERATED_MARK } from './emit/header.ts'
export { SchemaError } from './schema-error.ts'
export type { SourceMap }

export interface CompileOptions {
  /** Names the root type, and the file in messages and maps. */
  filename?: string
  /** Where the module imports its helpers from. */
  runtime?: string
}

export interface CompileResult {
  /** An ES module. */
  code: string
  map: SourceMap
  /** The module's declarations, to be saved at `declarationPath(filename)`. */
  dts: string
  /** Their map, as JSON text, to be saved beside them with `.map` appended. */
  dtsMap: string
}

const RUNTIME = 'unplugin-jtd/runtime'

/** Where TypeScript looks for the types of a schema file: `user.jtd.json` gives `user.jtd.d.json.ts`. */
export function declarationPath(schemaPath: string): string {
  return schemaPath.replace(/(\.[^./\\]*)?$/, '.d$1.ts')
}

/** Turns a schema file's text or bytes into a module and its declarations, or throws `SchemaError`. It does no I/O. */
export function compile(source: string | Uint8Array, options: CompileOptions = {}): CompileResult {
  const { filename = 'schema.jtd.json', runtime = RUNTIME } = options
  const places = new Places()
  const parsed = readJsonFile(decodeFile(source, filename), places)
  const model = new Model(checkSchema(parsed, places), parsed.start, places)
  const module = print(new ModuleWriter(model).write(runtime), (file) => file.filename)
  const declarations = print(emitDeclarations(model, RUNTIME), (file) => baseName(file.filename))
  const file = baseName(declarationPath(filename))
  return {
    code: module.text,
    map: module.map,
    dts: `${declarations.text}//# sourceMappingURL=${encodeURIComponent(file)}.map\n`,
    // An editor ignores a declaration map that carries its sources' content.
    dtsMap: JSON.stringify({ ...declarations.map, file, sourcesContent: undefined }),
  }
}
