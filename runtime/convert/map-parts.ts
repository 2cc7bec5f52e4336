// The one way to map a value by its schema. Reading, writing, coercing and stripping differ only in their `Visit`.
import { mapItems } from '../json/arrays.ts'
import { isBranchObject, type JsonObject, setMember } from '../json/objects.ts'
import { checkDepth } from '../max-depth-error.ts'
import { isStripped } from '../schema/as.ts'
import type { Concrete, DiscriminatorNode, Node, PropertiesNode } from '../schema/node.ts'
import { resolve } from '../schema/resolve.ts'

/** Gives what takes the place of a value, which is the member `key` of its parent. */
export type Visit = (node: Node, value: unknown, key: string | number, depth: number) => unknown

/** The keys that an object's copy gets, in order. */
export type KeysOf = (object: JsonObject, node: PropertiesNode) => string[]

/**
 * A copy of an array or object, each of whose parts has been visited. A value that the node does not take apart, or that
 * has another shape, comes back as it is. Throws `MaxDepthExceededError` past the limit on nesting.
 */
export function mapParts(node: Concrete, value: unknown, depth: number, visit: Visit, keysOf: KeysOf): unknown {
  switch (node.form) {
    case 'empty':
    case 'type':
    case 'enum':
      return value
    case 'elements':
      if (!Array.isArray(value)) return value
      checkDepth(depth)
      return mapItems(value, (item, index) => visit(node.item, item, index, depth + 1))
    case 'values':
    case 'properties': {
      if (!isBranchObject(value)) return value
      checkDepth(depth)
      const copy: JsonObject = {}
      for (const key of node.form === 'values' ? Object.keys(value) : keysOf(value, node)) {
        const part = node.form === 'values' ? node.item : node.members.get(key)?.node
        setMember(copy, key, part ? visit(part, value[key], key, depth + 1) : value[key])
      }
      return copy
    }
    case 'discriminator': {
      const variant = variantOf(node, value)
      return variant ? mapParts(variant, value, depth, visit, keysOf) : value
    }
    case 'union':
      return node.map(value, depth, visit)
  }
}

/** The variant that the value's own tag names, if there is one. */
export function variantOf({ tag, variants }: DiscriminatorNode, value: unknown): PropertiesNode | undefined {
  return isBranchObject(value) && Object.hasOwn(value, tag) ? variants.get(value[tag] as string) : undefined
}

/** The node that describes the member `key` of an object, if one does. */
export function nodeOfMember(written: Node, object: JsonObject, key: string): Node | undefined {
  const node = resolve(written)
  const shape = node.form === 'discriminator' ? variantOf(node, object) : node
  if (shape?.form === 'values') return shape.item
  return shape?.form === 'properties' ? shape.members.get(key)?.node : undefined
}

/** All that JSON would write, unless the object is `"as": "stripped"`: then those that the schema lists, in its order. */
export const convertedKeys: KeysOf = (object, node) => {
  if (!isStripped(node)) return Object.keys(object)
  const members = Object.getOwnPropertyNames(object).flatMap((key) => node.members.get(key) ?? [])
  return members
    .sort((left, right) => left.index - right.index)
    .flatMap(({ key }) => (object[key] === undefined ? [] : key))
}
