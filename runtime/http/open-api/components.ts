import type { JsonObject } from '../../json/objects.ts'
import { asKeywords } from '../../json-schema/as-keywords.ts'
import { convertNode, type Dialect } from '../../json-schema/convert.ts'
import { withLinks } from '../../json-schema/links.ts'
import { ruleKeywords } from '../../json-schema/rule-keywords.ts'
import { type Named, nameKey } from '../../members/name.ts'
import { modelOf } from '../../schema/model-of.ts'
import type { Node, RefNode } from '../../schema/node.ts'
import { definitionOf } from '../../schema/resolve.ts'
import type { RouteSchema } from '../api.ts'

const OPEN_API: Dialect = { openApi: '3.1', refine: /* @__PURE__ */ ruleKeywords(asKeywords).input }

/** A use of a root schema, whose `$ref` is still to be written. */
interface Root {
  node: Node
  converted: JsonObject
  exportedName: string | undefined
  use: string
  reference: JsonObject
}

/** The named schemas of an OpenAPI document. Equal definitions share a name, and different ones never do. */
export class Components {
  readonly schemas = new Map<string, JsonObject>()
  /** For each content: the components that have it, by the names that they were wanted under. */
  readonly #namesByContent = new Map<string, Map<string, string>>()
  readonly #namesByNode = new Map<Node, string>()
  readonly #definitionNames = new Set<string>()
  readonly #roots: Root[] = []

  /** A node as JSON Schema, with the definitions that it names added to the components. */
  convert(node: Node): JsonObject {
    return convertNode(
      node,
      withLinks(OPEN_API, (ref) => refTo(this.#nameOf(ref))),
    )
  }

  /** A reference to a whole schema, which `nameRoots` completes. `use` names a schema that comes from no file. */
  refer(schema: RouteSchema & Named, use: string): JsonObject {
    const node = modelOf(schema)
    const converted = this.convert(node)
    if (node.form === 'ref' && !node.nullable) return converted
    const reference = {}
    this.#roots.push({ node, converted, exportedName: schema[nameKey], use, reference })
    return reference
  }

  /** Gives each root a component. It comes last, since any route may bring a definition that is the same. */
  nameRoots(): void {
    const named = this.#roots.filter((root) => root.exportedName)
    const unnamed = this.#roots.filter((root) => !root.exportedName)
    for (const root of [...named, ...unnamed]) root.reference.$ref = refTo(this.#nameOfRoot(root))
  }

  /** Adds a schema under the first free name like the wanted one, and returns that name. */
  add(wanted: string, schema: JsonObject): string {
    const stem = wanted.replace(/[^\w.-]+/g, '_') || '_'
    let name = stem
    for (let number = 2; this.schemas.has(name); number++) name = `${stem}${number}`
    this.schemas.set(name, schema)
    return name
  }

  #nameOf(ref: RefNode): string {
    const definition = definitionOf(ref)
    let name = this.#namesByNode.get(definition)
    if (name) return name
    const equals = this.#equalsOf(definition)
    name = equals.get(ref.name)
    if (!name) {
      // Named before it is converted, since it may refer to itself.
      name = this.add(ref.name, {})
      equals.set(ref.name, name)
      this.#definitionNames.add(name)
      this.schemas.set(name, this.convert(definition))
    }
    this.#namesByNode.set(definition, name)
    return name
  }

  #nameOfRoot({ node, converted, exportedName, use }: Root): string {
    const wanted = exportedName ?? use
    const equals = this.#equalsOf(node)
    const candidates = [...equals]
    // Two strings, say, are equal by chance, and two files are named apart on purpose.
    const isObject = node.form === 'properties' || node.form === 'discriminator'
    const shared =
      candidates.find(([other]) => lettersOf(other) === lettersOf(wanted)) ??
      candidates.find(([, name]) => isObject && (!exportedName || this.#definitionNames.has(name)))
    const name = this.#namesByNode.get(node) ?? shared?.[1] ?? this.add(wanted, converted)
    if (!shared) equals.set(wanted, name)
    this.#namesByNode.set(node, name)
    return name
  }

  #equalsOf(node: Node): Map<string, string> {
    const content = contentOf(node)
    const equals = this.#namesByContent.get(content) ?? new Map()
    this.#namesByContent.set(content, equals)
    return equals
  }
}

export const refTo = (name: string): string => `#/components/schemas/${name}`

/** The same for `order-line`, `order_line` and `OrderLine`. */
const lettersOf = (name: string): string => name.replace(/[^\p{L}\p{N}]/gu, '').toLowerCase()

/** A node with all the definitions that it leads to: two that read alike may still refer to different things. */
function contentOf(start: Node): string {
  const reached = new Map<string, Node>()
  const dialect = withLinks(OPEN_API, (ref) => {
    reached.set(ref.name, definitionOf(ref))
    return ref.name
  })
  const own = convertNode(start, dialect)
  return JSON.stringify([own, ...Array.from(reached, ([, node]) => convertNode(node, dialect))])
}
