// In an API, OpenAPI's `discriminator` says which value of a property stands for which schema.
import type { Context } from './context.ts'
import { isNamed } from './definitions.ts'
import { membersOf } from './forms/members.ts'
import { listedStrings } from './forms/string.ts'
import { merge } from './merge.ts'
import { namedSchemas, Source } from './source.ts'

/** One of the schemas that a value may have. */
export interface Alternative {
  member: Source
  /** All that apply to the value in that case. */
  sources: Source[]
}

interface Discriminator {
  at: Source
  tag: string
  /** The values that stand for each schema. Undefined for a schema that is not there. */
  mapping: Map<Source | undefined, string[]>
}

/** Each subtype is written out in full under each of its ancestors. */
const MAX_SUBTYPES = 64

const UNMAPPED = 'This "discriminator" has no "mapping", or one that does not fit its schemas. It is left out'

/** The members of a union. Where their own schemas do not tell them apart by the tag, the mapping does. */
export function alternativesOf(choice: Source, around: Source[], context: Context): Alternative[] {
  const plain = choice.children.map((member) => ({ member, sources: [...around, member] }))
  const discriminator = discriminatorOf(choice.parent as Source, context)
  if (!discriminator) return plain
  const { at, tag, mapping } = discriminator
  const listed = plain.map(({ sources }) => valuesOfTag(sources, tag, context))
  const values = listed.flatMap((own) => own ?? [])
  if (listed.every(Boolean) && new Set(values).size === values.length) return plain

  const targets = plain.map(({ member }) => context.parts.of(member).target)
  if (!mapping.size || [...mapping.keys()].some((schema) => !schema || !targets.includes(schema))) {
    context.warnings.add('inexpressible', at, UNMAPPED)
    return plain
  }
  return plain.map((alternative, index) => {
    const target = targets[index]
    const names = target ? (mapping.get(target) ?? (isNamed(target) ? [target.key] : [])) : []
    // A member's own word goes before a mapping that it contradicts.
    const fits = names.some((name) => listed[index]?.includes(name) ?? true)
    return fits ? tagged(alternative, discriminator, names) : alternative
  })
}

/** The subtypes of a schema that has a mapping but no union. Each takes in the parent through `allOf`. */
export function subtypesOf(parent: Source, context: Context): Alternative[] | undefined {
  const discriminator = discriminatorOf(parent, context)
  if (!discriminator || merge([parent], context).parts.some(({ choices }) => choices.length)) return undefined
  const { at, tag, mapping } = discriminator
  const isSubtype = (schema?: Source): schema is Source =>
    !!schema && merge([schema], context).parts.includes(context.parts.of(parent))
  const mapped = [...mapping.keys()]
  if (!mapped.length || !mapped.every(isSubtype) || valuesOfTag([parent], tag, context)?.length === 0) {
    context.warnings.add('inexpressible', at, UNMAPPED)
    return undefined
  }
  const taken = new Set([...mapping.values()].flat())
  const unmapped = [parent, ...heirsOf(parent, context)].filter(
    (one) => isNamed(one) && !mapping.has(one) && !taken.has(one.key),
  )
  if (mapped.length + unmapped.length > MAX_SUBTYPES) {
    context.warnings.add('tooComplex', at, `This "discriminator" has over ${MAX_SUBTYPES} subtypes. It is left out`)
    return undefined
  }
  return [...mapped, ...unmapped].map((member) => {
    const own = mapping.has(member) || member === parent ? undefined : valuesOfTag([member], tag, context)
    const names = mapping.get(member) ?? (own ?? [member.key]).filter((name) => !taken.has(name))
    return tagged({ member, sources: [member] }, discriminator, names)
  })
}

function discriminatorOf(holder: Source, context: Context): Discriminator | undefined {
  const at = holder.at('discriminator')
  const tag = at.at('propertyName').value
  if (!context.isForApi || context.ignored?.has('discriminator') || typeof tag !== 'string') return undefined
  const mapping: Discriminator['mapping'] = new Map()
  for (const { key, value } of at.at('mapping').children) {
    const schema = context.resolve(`#/components/schemas/${value}`, holder) ?? context.resolve(`${value}`, holder)
    mapping.set(schema, [...(mapping.get(schema) ?? []), key])
  }
  return { at, tag, mapping }
}

/** The strings that the tag may be, or undefined for any. */
function valuesOfTag(sources: Source[], tag: string, context: Context): string[] | undefined {
  const merged = merge(sources, context)
  if (!merged.kinds.has('object')) return []
  const property = merge(membersOf(merged, context).named.get(tag) ?? [], context)
  return property.kinds.has('string') ? listedStrings(property) : []
}

/** For each document's root, the named schemas by the `$ref`s in their `allOf`. */
const heirsByBase = new WeakMap<Source, Map<unknown, Source[]>>()

/** The named schemas that take in this one, at any remove. */
function heirsOf(parent: Source, context: Context): Source[] {
  const root = context.resolve('#', parent) ?? parent
  const index = heirsByBase.get(root) ?? indexHeirs(root)
  heirsByBase.set(root, index)
  const found = new Set([parent])
  for (const base of found) for (const heir of index.get(`#${base.pointer}`) ?? []) found.add(heir)
  return [...found].slice(1)
}

function indexHeirs(root: Source): Map<unknown, Source[]> {
  const index = new Map<unknown, Source[]>()
  for (const schema of namedSchemas(root)) {
    for (const member of schema.at('allOf').children) {
      const ref = member.at('$ref').value
      if (ref) index.set(ref, [...(index.get(ref) ?? []), schema])
    }
  }
  return index
}

/** Adds a schema that the document only implies. */
function tagged({ member, sources }: Alternative, { at, tag }: Discriminator, names: string[]): Alternative {
  const value = { properties: { [tag]: names.length ? { enum: names } : false } }
  return { member, sources: [new Source(value, at.document, at, 'mapping'), ...sources] }
}
