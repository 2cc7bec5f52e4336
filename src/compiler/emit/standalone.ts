import type { Model } from '../model.ts'
import { block, type Code, identifier, js, lines, list, paragraphs, verbatim } from './code.ts'
import { embedTypes, TypeDeclarations } from './declarations.ts'
import { docComment } from './doc-comment.ts'
import { header } from './header.ts'
import { MEMBERS, ModuleWriter } from './module.ts'

/** The part of the runtime that modules use, as text to write into one. */
export interface EmbeddedRuntime {
  /** Statements that leave its exports in a variable named `runtime`. */
  code: string
  /** Its declarations, for the inside of a namespace. */
  types: string
}

/** Where the package is not installed, users still need these to catch an error or to write a number. */
const CLASSES = ['JsonNumber', 'ValidationError']

export function emitStandalone(model: Model, embedded: EmbeddedRuntime): { code: Code; dts: Code } {
  const { root, entries } = model
  const classes = CLASSES.filter((name) => entries.every((entry) => entry.name !== name)).map(identifier)
  // Any name in the module could shadow a global that the runtime uses, but no global ends in "Schema".
  const writer = new ModuleWriter(model, (name) => `${name}Schema`)
  const body = writer.writeBody()
  const code = paragraphs([
    lines([header(model), js`const { ${list([...writer.imports.names(), ...classes])} } = loadRuntime();`]),
    body,
    js`export { ${list(classes)} };`,
    js`function loadRuntime() ${block([verbatim(embedded.code), js`return runtime;`])}`,
  ])

  const types = new TypeDeclarations(model)
  const rootType = types.schemaType(root)
  const dts = paragraphs([
    header(model),
    ...types.declarations(),
    lines(
      ['is', 'schema', ...MEMBERS].map(
        (name) => js`export declare const ${identifier(name)}: (typeof ${identifier(root.name)})[${name}];`,
      ),
    ),
    lines(
      entries.flatMap((entry) => [
        docComment(entry.jtd),
        js`export declare const ${identifier(entry.name)}: ${types.schemaType(entry)};`,
      ]),
    ),
    lines([js`declare const all: ${rootType} & ${types.schemaObjects()};`, js`export default all;`]),
    lines(classes.map((name) => js`export import ${name} = jtd.${name};`)),
    embedTypes(embedded.types),
  ])
  return { code, dts }
}
