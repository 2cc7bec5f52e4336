// Whether a model is still true to its plain schema, which its owner may have changed since it was lowered.
import type { Jtd } from './jtd.ts'
import type { Node } from './node.ts'
import { definitionOf } from './resolve.ts'
import { partsOf } from './traverse.ts'

/** Says whether something is as it was when the function was made. */
export type IsUnchanged = () => boolean

/** For the node's lists of parts, and the keywords of each part. What lies deeper is left to the parts. */
export function snapshotParts(node: Node, root: Jtd): IsUnchanged {
  const { properties, optionalProperties, mapping } = node.jtd
  // A value takes one variant only, so each answers for its own keywords.
  const parts = node.form === 'discriminator' ? [] : partsOf(node).map(({ jtd }) => jtd)
  if (node.form === 'properties' && node.tag !== undefined) parts.push(node.jtd)
  const isUnchanged = snapshot([properties, optionalProperties, mapping, ...parts], parts)
  if (node.form !== 'ref') return isUnchanged
  const { jtd } = definitionOf(node)
  return () => root.definitions?.[node.name] === jtd && isUnchanged()
}

export const snapshotKeywords = (jtd: Jtd): IsUnchanged => snapshot([jtd], [jtd])

/** For every array and object in a schema. */
export function snapshotWhole(root: Jtd): IsUnchanged {
  const objects = new Set<object>([root])
  for (const object of objects) {
    for (const part of Object.values(object)) if (typeof part === 'object' && part) objects.add(part)
  }
  return snapshot([...objects], [])
}

/** For the members of some objects, and the enums and metadata of some schemas. */
function snapshot(given: (object | undefined)[], schemas: Jtd[]): IsUnchanged {
  const metadata = schemas.flatMap((jtd) => [jtd.metadata, jtd.metadata?.rules])
  const objects = [...given, ...metadata].filter((object) => typeof object === 'object' && object) as Record<
    string,
    unknown
  >[]
  const lists = schemas.flatMap((jtd) => (jtd.enum ? [jtd.enum] : []))
  const copies = lists.map((list) => [...list])
  // Keys and values in one list, with each object after its own, which `for…in` compares fastest.
  const written: unknown[] = []
  for (const object of objects) {
    for (const key in object) written.push(key, object[key])
    written.push(object)
  }
  return () => {
    let place = 0
    for (const object of objects) {
      for (const key in object) if (written[place++] !== key || written[place++] !== object[key]) return false
      if (written[place++] !== object) return false
    }
    for (let index = 0; index < lists.length; index++) if (!isSameList(lists[index], copies[index])) return false
    return true
  }
}

const isSameList = (list: readonly string[], copy: string[]): boolean =>
  list.length === copy.length && list.every((item, index) => item === copy[index])
