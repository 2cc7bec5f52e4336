import type { JsonObject } from '../json/objects.ts'
import { lower } from '../schema/lower.ts'
import type { Node, RefNode } from '../schema/node.ts'
import { definitionOf } from '../schema/resolve.ts'
import { type ConvertSchema, convertNode, type Dialect } from './convert.ts'
import { inlineRefs, unionProperties } from './root.ts'

/** Lets a dialect take refs and discriminators. `refTo` gives a ref's `$ref`. */
export function withLinks(base: Dialect, refTo: (ref: RefNode) => string): Dialect {
  const dialect: Dialect = {
    ...base,
    link(node) {
      if (node.form === 'ref') return { $ref: refTo(node) }
      const oneOf = [...node.variants.values()].map((variant) => convertNode(variant, dialect))
      return oneOf.length ? { type: 'object', oneOf } : { not: {} }
    },
  }
  return dialect
}

/** The root, with the definitions that it uses. Tools such as MCP's read its `type` and `properties`, and follow nothing. */
export const convertWithLinks: ConvertSchema = (root, base, keyword) =>
  convertLinkedRoot(inlineRefs(lower(root)), base, keyword)

export function convertLinkedRoot(top: Node, base: Dialect, keyword: string): JsonObject {
  const used = new Map<string, Node>()
  const dialect = withLinks(base, (ref) => {
    used.set(ref.name, definitionOf(ref))
    return `#/${keyword}/${encodeURIComponent(ref.name.replace(/~/g, '~0').replace(/\//g, '~1'))}`
  })
  const schema = { ...convertNode(top, dialect), ...unionProperties(top) }
  // The map grows on the way, as definitions name others.
  const definitions = Array.from(used, ([name, node]) => [name, convertNode(node, dialect)])
  return used.size ? { ...schema, [keyword]: Object.fromEntries(definitions) } : schema
}
