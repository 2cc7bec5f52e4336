import type { Jtd } from '../../../../runtime/schema/jtd.ts'
import { isNothing, orNull, withMetadata } from '../build.ts'
import type { Context } from '../context.ts'
import { type Merged, merge } from '../merge.ts'
import { accessOf, notesOf } from '../notes.ts'
import type { Source } from '../source.ts'
import { warnOfWholeValues } from './kinds.ts'
import { type Members, membersOf } from './members.ts'
import { objectForm } from './object.ts'
import { listedStrings } from './string.ts'

/** A variant is written out once for each value of its tag. Past this, `anyOf` reads better. */
const MAX_VALUES_OF_TAG = 8

/** A member of a union, merged with what stands around the union. */
export interface Branch {
  member: Source
  merged: Merged
}

/**
 * The union as a discriminator, if that accepts the same values: each member is an object that requires one property,
 * and no two share a value of it. The `discriminator` of the union's `holder` says which property to try first.
 */
export function discriminatorForm(branches: Branch[], holder: Source, context: Context): Jtd | undefined {
  const kindsBeside = ({ merged }: Branch): string[] => [...merged.kinds].filter((kind) => kind !== 'null')
  const variants = branches.filter((branch) => kindsBeside(branch).length)
  if (variants.length < 2 || variants.some((variant) => kindsBeside(variant).join() !== 'object')) return undefined
  const members = variants.map(({ merged }) => membersOf(merged, context))
  const hint = holder.at('discriminator').at('propertyName').value
  for (const tag of new Set([...(typeof hint === 'string' ? [hint] : []), ...members[0].required])) {
    const names = namesOfVariants(members, tag, context)
    if (!names) continue
    const mapping = variants.flatMap((variant, index) =>
      names[index].map((name) => [name, variantOf(variant, tag, context)] as const),
    )
    const form = { discriminator: tag, mapping: Object.fromEntries(mapping.filter(([, jtd]) => !isNothing(jtd))) }
    return branches.some(({ merged }) => merged.kinds.has('null')) ? orNull(form) : form
  }
  return undefined
}

function namesOfVariants(variants: Members[], tag: string, context: Context): string[][] | undefined {
  const all: string[][] = []
  const taken = new Set<string>()
  for (const { named, required } of variants) {
    if (!required.has(tag)) return undefined
    // Such a property is not demanded in both directions.
    if (context.isForApi && Object.values(accessOf(named.get(tag) ?? [], context)).some(Boolean)) return undefined
    const merged = merge(named.get(tag) ?? [], context)
    const isText = [...merged.kinds].every((kind) => kind === 'string')
    const names = isText && merged.parts.every(({ choices }) => !choices.length) && listedStrings(merged)
    if (!names || names.length > MAX_VALUES_OF_TAG || names.some((name) => taken.has(name))) return undefined
    warnOfWholeValues(merged, context)
    for (const name of names) taken.add(name)
    all.push(names)
  }
  return all
}

function variantOf({ member, merged }: Branch, tag: string, context: Context): Jtd {
  warnOfWholeValues(merged, context)
  // A variant cannot be a ref, so it takes the notes of what the member names.
  const { target } = context.parts.of(member)
  return withMetadata(objectForm(merged, context, tag), notesOf(target ? [target, member] : [member], context))
}
