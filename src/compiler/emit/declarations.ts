import { isRich } from '../../../runtime/rich/as.ts'
import type { Entry, Model } from '../model.ts'
import { Scope } from '../names.ts'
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
  const sharesRootName = [...definitions.values()].some(({ name }) => name === root.name)
  const declared = [...(sharesRootName ? [] : [root]), ...definitions.values()]
  const jsonNames = nameJsonTypes(model)
  const types = new Types(model)
  const jsonTypes = new Types(model, jsonNames)
  const declarations = [
    ...declared.map((entry) => types.declaration(entry)),
    ...declared.filter(({ name }) => jsonNames.has(name)).map((entry) => jsonTypes.declaration(entry)),
  ]
  const schemaType = ({ name }: Entry): Code =>
    js`jtd.Schema<schema.${identifier(name)}, schema.${identifier(jsonNames.get(name) ?? name)}>`
  const properties = entries.map((entry) =>
    lines([docComment(entry.jtd), js`readonly ${at(entry.place, identifier(entry.name))}: ${schemaType(entry)};`]),
  )
  return paragraphs([
    lines([header(model), js`import type * as jtd from ${runtime};`]),
    js`declare namespace schema ${block([paragraphs(declarations)])}`,
    js`declare const ${at(root.place, js`schema`)}: ${schemaType(root)} & ${block(properties)};`,
    lines([js`// @ts-ignore TS1203: only this form serves both "bundler" and "nodenext"`, js`export = schema;`]),
  ])
}

/** Where `metadata.as` makes the parsed type differ from the JSON, the JSON gets a type too: `UserJson`. */
function nameJsonTypes(model: Model): Map<string, string> {
  const rich = model.leadingTo(isRich)
  const scope = new Scope(model.entries.map(({ name }) => name))
  const names = model.entries.filter(({ jtd }) => rich.has(jtd)).map(({ name }) => name)
  return new Map(names.sort().map((name) => [name, scope.claim(`${name}Json`)]))
}
