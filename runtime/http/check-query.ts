import { expectSchemaObject } from '../members/expect-schema-object.ts'
import { modelOf } from '../schema/model-of.ts'
import { type Concrete, isLeaf, type Node } from '../schema/node.ts'
import { resolve } from '../schema/resolve.ts'
import { quote } from '../text/describe.ts'
import type { RouteSchema } from './api.ts'

export const isObjectNode = ({ form }: Concrete): boolean =>
  form === 'properties' || form === 'values' || form === 'discriminator'

/** Whether one text can spell each of the node's values. */
export const isFlat = (node: Concrete): boolean =>
  node.form === 'union' ? node.choices().map(resolve).every(isLeaf) : isLeaf(node)

/** For the adapters, which are given one route at a time. */
export function checkQuery(path: string, query: RouteSchema | undefined): void {
  if (query) expectSchemaObject(query, `the query of ${quote(path)}`)
  const mistake = query && queryMistake(query)
  if (mistake) throw new TypeError(`Path ${quote(path)}: ${mistake}`)
}

/** Why a query's pairs could not spell the schema's values, each in a way of its own. */
export function queryMistake(query: RouteSchema): string | undefined {
  const root = resolve(modelOf(query))
  if (root.form === 'empty') return undefined
  if (!isObjectNode(root)) return 'Expected query to describe an object'
  if (root.form === 'values' && isObjectNode(resolve(root.item))) return 'A query cannot be a map of objects'
  const members = membersOf(root)
  const seen = new Set<Node>()
  for (const [key, node] of members) {
    if (isObjectNode(resolve(node))) {
      if (/^$|[.[\]]/.test(key)) return `A query cannot hold an object named ${quote(key)}: its name must be plain`
      const twin = members.find(([other]) => other.startsWith(`${key}[`))
      if (twin) return `A query cannot tell ${quote(twin[0])} from a part of ${quote(key)}`
    }
    const mistake = partMistake(key, resolve(node), seen)
    if (mistake) return mistake
  }
  return undefined
}

function partMistake(name: string, node: Concrete, seen: Set<Node>): string | undefined {
  if (seen.has(node)) return undefined
  seen.add(node)
  if (node.form === 'elements' && !isFlat(resolve(node.item))) {
    return `A query cannot hold ${quote(name)}, which is an array of arrays or objects`
  }
  for (const [key, part] of membersOf(node)) {
    if (/^$|[[\]]/.test(key)) return `A query cannot hold the key ${quote(key)} inside ${quote(name)}`
    const mistake = partMistake(`${name}[${key}]`, resolve(part), seen)
    if (mistake) return mistake
  }
  return undefined
}

/** Each key that an object may have, with `*` for those of a map. */
function membersOf(node: Concrete): [string, Node][] {
  if (node.form === 'values') return [['*', node.item]]
  if (node.form === 'discriminator') return [...node.variants.values()].flatMap(membersOf)
  return node.form === 'properties' ? [...node.members].map(([key, member]) => [key, member.node]) : []
}
