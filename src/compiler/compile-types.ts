import { emitDeclarations } from './emit/declarations.ts'
import { printSaved } from './emit/print.ts'
import type { CompileResult } from './index.ts'
import { link } from './link/index.ts'
import { Model } from './model.ts'
import { baseName, declarationPath, relativePath } from './names.ts'

export type Declarations = Pick<CompileResult, 'dts' | 'dtsMap'>

/** The declarations of a schema that imports nothing, without the cost of its module. Throws `SchemaError`. */
export function compileTypes(source: string, filename: string, embeddedTypes?: string): Declarations {
  return printDeclarations(new Model(link(source, filename)), filename, embeddedTypes)
}

export function printDeclarations(model: Model, filename: string, embeddedTypes?: string): Declarations {
  const { text, map } = printSaved(emitDeclarations(model, embeddedTypes), (file) =>
    relativePath(filename, file.filename),
  )
  const { version, sources, names, mappings } = map
  const file = baseName(declarationPath(filename))
  return {
    dts: `${text}//# sourceMappingURL=${encodeURIComponent(file)}.map\n`,
    // An editor ignores a declaration map that carries its sources' content.
    dtsMap: JSON.stringify({ version, sources, names, mappings, file }),
  }
}
