import { ModuleWriter } from './emit/module.ts'
import { COMMONJS, ES_MODULE } from './emit/module-syntax.ts'
import { print } from './emit/print.ts'
import type { CompileResult } from './index.ts'
import { link } from './link/index.ts'
import type { ReadImport } from './link/load.ts'
import { Model } from './model.ts'

export type Format = 'module' | 'commonjs'

interface ModuleOptions {
  filename: string
  format: Format
  runtime: string
  readImport: ReadImport
}

/** A schema's module without its declarations, for hosts that run it at once. Throws `SchemaError`. */
export function compileModule(
  source: Uint8Array,
  { filename, format, runtime, readImport }: ModuleOptions,
): Pick<CompileResult, 'code' | 'map' | 'dependencies' | 'warnings'> {
  const linked = link(source, filename, readImport)
  const writer = new ModuleWriter(new Model(linked), undefined, format === 'module' ? ES_MODULE : COMMONJS)
  const { text, map } = print(writer.write(runtime), (file) => file.filename)
  return { code: text, map, dependencies: linked.dependencies, warnings: linked.warnings }
}
