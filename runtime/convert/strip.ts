import { describedJson } from '../json/to-json.ts'
import type { SchemaLike } from '../schema/model-of.ts'
import { resolve } from '../schema/resolve.ts'
import { looseModelOf } from '../union/loose-model.ts'
import { type KeysOf, mapParts, type Visit } from './map-parts.ts'

/** A copy of the value without the keys that its schema would call unknown. It judges nothing: pass it to `parse`. */
export function strip(schema: SchemaLike, root: unknown): unknown {
  return stripValue(looseModelOf(schema), root, '', 0)
}

export const stripValue: Visit = (written, value, key, depth) => {
  const node = resolve(written)
  // A copy would lose a `toJSON` method, and show what it hides.
  return node.form === 'empty' ? value : mapParts(node, describedJson(value, key), depth, stripValue, knownKeys)
}

const knownKeys: KeysOf = (object, { open, members }) => Object.keys(object).filter((key) => open || members.has(key))
