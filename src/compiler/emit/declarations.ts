import type { Entry, Model } from '../model.ts'
import { at, block, type Code, identifier, js, lines, paragraphs } from './code.ts'
import { docComment } from './doc-comment.ts'
import { header } from './header.ts'
import { Types } from './types.ts'

/**
 * The declarations of a `.json` import. Under `nodenext` TypeScript allows only the default import and types it as the
 * whole module, so the file ends in `export =` of a constant merged with a namespace of types. That reads right under
 * `bundler` too, named imports included.
 */
export function emitDeclarations(model: Model, runtime: string): Code {
  const { root, definitions, entries } = model
  const types = new Types(model)
  const sharesRootName = [...definitions.values()].some(({ name }) => name === root.name)
  const declared = [...(sharesRootName ? [] : [root]), ...definitions.values()]
  const schemaType = ({ name }: Entry): Code => js`jtd.Schema<schema.${identifier(name)}>`
  const properties = entries.map((entry) =>
    lines([docComment(entry.jtd), js`readonly ${at(entry.place, identifier(entry.name))}: ${schemaType(entry)};`]),
  )
  return paragraphs([
    lines([header(model), js`import type * as jtd from ${runtime};`]),
    js`declare namespace schema ${block([paragraphs(declared.map((entry) => types.declaration(entry)))])}`,
    js`declare const ${at(root.place, js`schema`)}: ${schemaType(root)} & ${block(properties)};`,
    lines([js`// @ts-ignore TS1203: only this form serves both "bundler" and "nodenext"`, js`export = schema;`]),
  ])
}
