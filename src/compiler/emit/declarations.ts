import { hasDefaults } from '../../../runtime/rules/defaults.ts'
import { codecNameOf } from '../../../runtime/schema/as.ts'
import type { Node } from '../../../runtime/schema/node.ts'
import type { Entry, Model } from '../model.ts'
import { isYaml, Scope } from '../names.ts'
import { at, block, type Code, EMPTY, identifier, js, lines, list, type Optional, paragraphs } from './code.ts'
import { docComment } from './doc-comment.ts'
import { savedHeader } from './header.ts'
import { embedTypes, importTypes } from './runtime-types.ts'
import { Types } from './types.ts'

/**
 * The declarations of a `.json` import. Under `nodenext` TypeScript allows only the default import and types it as the
 * whole module, so the file ends in `export =` of a constant merged with a namespace of types. That reads right under
 * `bundler` too, named imports included.
 */
export function emitDeclarations(model: Model, embeddedTypes?: string): Code {
  const { root } = model
  const types = new TypeDeclarations(model, js`schema.`)
  // Under `nodenext`, only a JSON module gets its default import for free.
  const ownDefault = isYaml(root.place.file.filename) && js`readonly default: typeof schema;`
  return paragraphs([
    lines([savedHeader(model), !embeddedTypes && importTypes()]),
    js`declare namespace schema ${block([paragraphs(types.declarations())])}`,
    js`declare const ${at(root.place, js`schema`)}: ${types.schemaType(root)} & ${types.schemaObjects(ownDefault)};`,
    lines([js`// @ts-ignore TS1203: only this form serves both "bundler" and "nodenext"`, js`export = schema;`]),
    !!embeddedTypes && embedTypes(embeddedTypes),
  ])
}

/** The types of the root and the definitions, and of their schema objects. */
export class TypeDeclarations {
  readonly #model: Model
  readonly #qualifier: Code
  /** Where `metadata.as` or a default makes the parsed type differ from the JSON, the JSON gets a type too: `UserJson`. */
  readonly #jsonNames: Map<string, string>
  /** Where there are defaults, what may be written: the JSON's type, or if something is converted, `UserInput`. */
  readonly #inputNames: Map<string, string>

  /** `qualifier` leads to the types from where the schema objects are declared. */
  constructor(model: Model, qualifier = EMPTY) {
    const namesLeadingTo = (test: (node: Node) => unknown): string[] => {
      const nodes = model.leadingTo(test)
      return model.entries.flatMap(({ name, node }) => (nodes.has(node) ? name : [])).sort()
    }
    const scope = new Scope(new Set(model.entries.map(({ name }) => name)))
    const converted = new Set(namesLeadingTo(codecNameOf))
    const filled = namesLeadingTo(hasDefaults)
    const jsonNames = new Map([...new Set([...converted, ...filled])].map((name) => [name, scope.claim(`${name}Json`)]))
    const inputNameOf = (name: string): string =>
      converted.has(name) ? scope.claim(`${name}Input`) : (jsonNames.get(name) as string)
    this.#model = model
    this.#qualifier = qualifier
    this.#jsonNames = jsonNames
    this.#inputNames = new Map(filled.map((name) => [name, inputNameOf(name)]))
  }

  declarations(): Code[] {
    const { root, definitions } = this.#model
    const sharesRootName = [...definitions.values()].some(({ name }) => name === root.name)
    const declared = [...(sharesRootName ? [] : [root]), ...definitions.values()]
    const types = new Types(this.#model)
    const inputTypes = new Types(this.#model, 'input', this.#inputNames)
    const jsonTypes = new Types(this.#model, 'json', this.#jsonNames)
    const hasOwnInput = ({ name }: Entry): boolean =>
      this.#inputNames.has(name) && this.#inputNames.get(name) !== this.#jsonNames.get(name)
    return [
      ...declared.map((entry) => types.declaration(entry)),
      ...declared.filter(hasOwnInput).map((entry) => inputTypes.declaration(entry)),
      ...declared.filter(({ name }) => this.#jsonNames.has(name)).map((entry) => jsonTypes.declaration(entry)),
    ]
  }

  schemaType({ name }: Entry): Code {
    const names = [name, this.#jsonNames.get(name) ?? name, this.#inputNames.get(name)]
    return js`jtd.Schema<${list(names.map((type) => type !== undefined && js`${this.#qualifier}${identifier(type)}`))}>`
  }

  /** The default export's properties beside the members. */
  schemaObjects(extra?: Optional): Code {
    const properties = this.#model.entries.map((entry) =>
      lines([
        docComment(entry.node.jtd),
        js`readonly ${at(entry.place, identifier(entry.name))}: ${this.schemaType(entry)};`,
      ]),
    )
    return block([...properties, extra])
  }
}
