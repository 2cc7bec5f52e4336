import type { Jtd } from '../../../runtime/schema/jtd.ts'
import { isNothing, nothing, orNull, unionOf, withMetadata } from './build.ts'
import type { Context } from './context.ts'
import { discriminatorForm } from './forms/discriminator.ts'
import { formsByKind } from './forms/kinds.ts'
import { refForm } from './forms/ref.ts'
import { type Merged, merge } from './merge.ts'
import { notesOf } from './notes.ts'
import type { Source } from './source.ts'
import { type Alternative, alternativesOf, subtypesOf } from './tags.ts'

/** Unions side by side multiply. This many members may be written a second time, for one value. */
const MAX_REPEATED_MEMBERS = 256
const MAX_NESTED_UNIONS = 32

/** Converts the schemas that all apply to one value. What stands around a union is merged into each of its members. */
export function convertValue(all: Source[], context: Context): Jtd {
  const spread = new Set<Source>()
  let repeated = 0

  const affords = (choice: Source, depth: number): boolean => {
    if (spread.has(choice)) repeated += choice.children.length
    if (depth < MAX_NESTED_UNIONS && (!spread.has(choice) || repeated <= MAX_REPEATED_MEMBERS)) return true
    context.warnings.add('tooComplex', choice, `"${choice.key}" combines with too many other unions, and is left out`)
    return false
  }

  /** `settled` has the unions of which a member is among the sources. */
  const convert = (sources: Source[], settled: Source[]): Jtd => {
    const ref = refForm(sources, settled, context)
    if (ref) return ref
    const merged = merge(sources, context)
    if (!merged.kinds.size) return nothing()
    const choice = openChoices(merged, settled, context).find((choice) => affords(choice, settled.length))
    if (!choice) return formsByKind(merged, context)
    spread.add(choice)
    const union = unite(alternativesOf(choice, sources, context), choice.parent as Source, [...settled, choice])
    const passesNull = merged.kinds.has('null') && merged.passNull.has(context.parts.of(choice.parent as Source))
    return passesNull ? orNull(union) : union
  }

  const unite = (alternatives: Alternative[], holder: Source, settled: Source[]): Jtd => {
    const branches = alternatives.map(({ member, sources }) => ({ member, merged: merge(sources, context) }))
    const areSimple = branches.every((branch) => !openChoices(branch.merged, settled, context).length)
    return (
      (areSimple && discriminatorForm(branches, holder, context)) ||
      unionOf(alternatives.map(({ member, sources }) => noted(convert(sources, settled), [member], context)))
    )
  }

  const subtypes = all.length === 1 && subtypesOf(all[0], context)
  const jtd = subtypes ? unite(subtypes, all[0], []) : convert(all, [])
  if (context.isForApi && isNothing(jtd) && !all.some((source) => isForbidden(source, context))) {
    context.warnings.add('contradiction', all[all.length - 1], 'This schema contradicts itself, and accepts no value')
  }
  return noted(jtd, all, context)
}

/** Whether a schema says outright that no value is allowed. */
const isForbidden = (source: Source, { parts }: Context): boolean =>
  source.value === false || parts.of(source).keywords.not !== undefined

const noted = (jtd: Jtd, sources: Source[], context: Context): Jtd => withMetadata(jtd, notesOf(sources, context))

/** A subtype that takes in its parent, which lists its subtypes, has made that choice already. */
function openChoices({ parts }: Merged, settled: Source[], context: Context): Source[] {
  const choices = parts.flatMap((part) => part.choices).filter((choice) => !settled.includes(choice))
  if (!choices.length) return choices
  const applied = new Set<Source | undefined>(parts.map(({ source }) => source))
  const isMadeBy = (member: Source, owner?: Source): boolean => {
    const { target, keywords } = context.parts.of(member)
    return target !== owner && applied.has(target) && Object.keys(keywords).length === 1
  }
  return choices.filter((choice) => !choice.children.some((member) => isMadeBy(member, choice.parent)))
}
