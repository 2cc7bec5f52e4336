import { expectSchemaObject } from '../members/expect-schema-object.ts'
import { modelOf } from '../schema/model-of.ts'
import { type Concrete, isLeaf, type Node } from '../schema/node.ts'
import { resolve } from '../schema/resolve.ts'
import { describe, quote } from '../text/describe.ts'
import type { QueryStyles, RouteSchema } from './api.ts'

export const isObjectNode = ({ form }: Concrete): boolean =>
  form === 'properties' || form === 'values' || form === 'discriminator'

/** Whether one text can spell each of the node's values. */
export const isFlat = (node: Concrete): boolean =>
  node.form === 'union' ? node.choices().map(resolve).every(isLeaf) : isLeaf(node)

/** For the adapters, which are given one route at a time. */
export function checkQuery(path: string, query: RouteSchema | undefined, styles?: QueryStyles): void {
  if (query) expectSchemaObject(query, `the query of ${quote(path)}`)
  const mistake = query && queryMistake(query, styles)
  if (mistake) throw new TypeError(`Path ${quote(path)}: ${mistake}`)
}

export const membersOfQuery = (query: RouteSchema): [string, Node][] => membersOf(resolve(modelOf(query)))

type Place = 'query' | 'form'

/** Why the pairs of a query or a form could not spell the schema's values, each in a way of its own. */
export function queryMistake(query: RouteSchema, styles: QueryStyles = {}, place: Place = 'query'): string | undefined {
  const root = resolve(modelOf(query))
  const members = membersOf(root)
  const styleMistake = Object.entries(styles)
    .map(([key, style]) => mistakeInStyle(key, style, members))
    .find(Boolean)
  if (styleMistake || root.form === 'empty') return styleMistake
  const shapes = root.form === 'union' ? root.choices().map(resolve) : [root]
  if (!shapes.every(isObjectNode)) return `Expected ${place} to describe an object`
  if (root.form === 'values' && isObjectNode(resolve(root.item))) return `A ${place} cannot be a map of objects`
  const seen = { plain: new Set<Node>(), indexed: new Set<Node>() }
  for (const [key, node] of members) {
    if (isObjectNode(resolve(node))) {
      if (/^$|[.[\]]/.test(key)) return `A ${place} cannot hold an object named ${quote(key)}: its name must be plain`
      const twin = members.find(([other]) => other.startsWith(`${key}[`))
      if (twin) return `A ${place} cannot tell ${quote(twin[0])} from a part of ${quote(key)}`
    }
    const isIndexed = place === 'form' || styles[key] === 'brackets'
    const mistake = partMistake(key, resolve(node), isIndexed, isIndexed ? seen.indexed : seen.plain)
    if (mistake) return `A ${place} cannot hold ${mistake}`
  }
  return undefined
}

function mistakeInStyle(key: string, style: unknown, members: [string, Node][]): string | undefined {
  if (style !== 'comma' && style !== 'brackets') {
    return `Expected the style of ${quote(key)} to be "comma" or "brackets", found ${describe(style)}`
  }
  const nodes = members.flatMap(([name, node]) => (name === key ? resolve(node) : []))
  if (!nodes.length) return `${quote(key)} has a style, but is not in the schema`
  // Under a union, `a,b` could be a list or an object.
  const isNested = nodes.some((node) =>
    membersOf(node).some(([, part]) => node.form === 'union' || !isFlat(resolve(part))),
  )
  return style === 'comma' && isNested
    ? `Commas cannot spell ${quote(key)}, which holds an array or an object`
    : undefined
}

/** Where names are indexed, as in `items[0][id]`, an array may hold objects. */
function partMistake(name: string, node: Concrete, isIndexed: boolean, seen: Set<Node>): string | undefined {
  if (seen.has(node)) return undefined
  seen.add(node)
  if (node.form === 'elements') {
    const item = resolve(node.item)
    if (isFlat(item)) return undefined
    if (isIndexed && item.form !== 'elements') return partMistake(`${name}[0]`, item, isIndexed, seen)
    return `${quote(name)}, which is an array of arrays${isIndexed ? '' : ' or objects'}`
  }
  for (const [key, part] of membersOf(node)) {
    if (/^$|[[\]]/.test(key)) return `the key ${quote(key)} inside ${quote(name)}`
    const mistake = partMistake(`${name}[${key}]`, resolve(part), isIndexed, seen)
    if (mistake) return mistake
  }
  return undefined
}

/** Each key that an object may have, with `*` for those of a map. */
function membersOf(node: Concrete): [string, Node][] {
  if (node.form === 'values') return [['*', node.item]]
  if (node.form === 'discriminator') return [...node.variants.values()].flatMap(membersOf)
  if (node.form === 'union') return node.choices().map(resolve).flatMap(membersOf)
  return node.form === 'properties' ? [...node.members].map(([key, member]) => [key, member.node]) : []
}
