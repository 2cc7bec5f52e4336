// Which of a union's choices could accept a value, going by its kind and its tag.
import { isObject, type JsonObject, writtenMember } from '../json/objects.ts'
import { constraintsOf } from '../rules/constraints.ts'
import { isConverted } from '../schema/as.ts'
import type { Node, UnionNode } from '../schema/node.ts'
import { acceptsNull, resolve } from '../schema/resolve.ts'
import { flatten } from './choices.ts'

/** `other` is what JSON has not, such as a value that is already converted. */
export const KINDS = ['string', 'number', 'boolean', 'array', 'object', 'other'] as const

export type Kind = (typeof KINDS)[number]

export interface Dispatch {
  isNullable: boolean
  byKind: Record<Kind, Node[]>
  /** The key that best tells the objects apart, if one does. */
  tag?: string
  /** The choices for each of its values, and for any other. */
  byTag: Map<unknown, Node[]>
  untagged: Node[]
}

function kindOf(value: unknown): Kind {
  const type = typeof value
  if (type === 'string' || type === 'number' || type === 'boolean') return type
  return Array.isArray(value) ? 'array' : isObject(value) ? 'object' : 'other'
}

function kindsOf(choice: Node): readonly Kind[] {
  const node = resolve(choice)
  switch (node.form) {
    case 'empty':
    case 'union':
      return KINDS
    case 'type': {
      const { type } = node
      const kind = type === 'boolean' ? type : type === 'string' || type === 'timestamp' ? 'string' : 'number'
      return isConverted(node) ? [kind, 'other'] : [kind]
    }
    case 'enum':
      return ['string']
    case 'elements':
      return ['array']
    case 'values':
    case 'properties':
      return ['object']
    case 'discriminator':
      // Without variants it is a way to say "null".
      return node.variants.size ? ['object'] : []
  }
}

/** The keys at which a choice demands one of some values. */
function tagsOf(choice: Node): Map<string, unknown[]> {
  const node = resolve(choice)
  const tags = new Map<string, unknown[]>()
  if (node.form === 'discriminator') tags.set(node.tag, [...node.variants.keys()])
  if (node.form !== 'properties') return tags
  for (const { key, node: part, required } of node.members.values()) {
    const target = resolve(part)
    if (!required || acceptsNull(part) || isConverted(target)) continue
    const values =
      target.form === 'enum' ? target.values : constraintsOf(part).find(({ rule }) => rule === 'enum')?.limit
    if (values) tags.set(key, [...new Set(values as Iterable<unknown>)])
  }
  return tags
}

/** The key whose values leave the fewest choices to try. */
function bestTag(tagsOfEach: Map<string, unknown[]>[]): string | undefined {
  const tallies = new Map<string, { tagged: number; most: number; counts: Map<unknown, number> }>()
  for (const [key, values] of tagsOfEach.flatMap((tags) => [...tags])) {
    const tally = tallies.get(key) ?? { tagged: 0, most: 0, counts: new Map() }
    tallies.set(key, tally)
    tally.tagged++
    for (const value of values) {
      tally.counts.set(value, (tally.counts.get(value) ?? 0) + 1)
      tally.most = Math.max(tally.most, tally.counts.get(value))
    }
  }
  let best: string | undefined
  let mostSpared = 0
  for (const [key, { tagged, most }] of tallies)
    if (tagged - most > mostSpared) [best, mostSpared] = [key, tagged - most]
  return best
}

function createDispatch(union: UnionNode): Dispatch {
  const { choices, isNullable } = flatten(union)
  const ofKind = (kind: Kind): [Kind, Node[]] => [kind, choices.filter((choice) => kindsOf(choice).includes(kind))]
  const byKind = Object.fromEntries(KINDS.map(ofKind)) as Dispatch['byKind']
  // The empty form would take a `Date` or a `bigint` that only a later choice can write.
  const isEmpty = (choice: Node): number => Number(resolve(choice).form === 'empty')
  byKind.other.sort((left, right) => isEmpty(left) - isEmpty(right))
  const tagsOfEach = byKind.object.map(tagsOf)
  const tag = bestTag(tagsOfEach)
  const byTag = new Map<unknown, Node[]>()
  const untagged: Node[] = []
  for (const [index, choice] of byKind.object.entries()) {
    const values = tag === undefined ? undefined : tagsOfEach[index].get(tag)
    for (const value of values ?? []) if (!byTag.has(value)) byTag.set(value, [...untagged])
    for (const value of values ?? byTag.keys()) byTag.get(value)?.push(choice)
    if (!values) untagged.push(choice)
  }
  return { isNullable, byKind, tag, byTag, untagged }
}

const dispatches = /* @__PURE__ */ new WeakMap<UnionNode, Dispatch>()

export function dispatchOf(union: UnionNode): Dispatch {
  if (!dispatches.has(union)) dispatches.set(union, createDispatch(union))
  return dispatches.get(union) as Dispatch
}

/** The choices that fit a value's kind and tag, in order. Null and undefined fit none. */
export function fitting({ byKind, tag, byTag, untagged }: Dispatch, value: unknown): Node[] {
  if (value === null || value === undefined) return []
  const kind = kindOf(value)
  if (kind !== 'object' || tag === undefined) return byKind[kind]
  return byTag.get(writtenMember(value as JsonObject, tag)) ?? untagged
}

/** Of choices that all refuse a value, the one that it was most likely meant for, if one stands out. */
export function likeliest(choices: Node[], value: unknown): Node | undefined {
  if (choices.length === 1 || !isObject(value)) return choices.length === 1 ? choices[0] : undefined
  const complete = choices.filter((choice) => {
    const node = resolve(choice)
    if (node.form === 'discriminator') return node.variants.has(writtenMember(value, node.tag) as string)
    if (node.form !== 'properties') return true
    return [...node.members.values()].every(({ key, required }) => !required || writtenMember(value, key) !== undefined)
  })
  return complete.length === 1 ? complete[0] : undefined
}
