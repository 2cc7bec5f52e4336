// Small steps in writing JTD. None changes its argument, since converted schemas are shared.
import type { JsonObject } from '../../../runtime/json/objects.ts'
import { type Rules, rulesOf } from '../../../runtime/rules/rules.ts'
import type { Jtd } from '../../../runtime/schema/jtd.ts'

/** A schema that accepts no value; or only null, once it is nullable. */
export const nothing = (): Jtd => ({ discriminator: 'type', mapping: {} })

const hasNoVariants = ({ mapping }: Jtd): boolean => !!mapping && !Object.keys(mapping).length

export const isNothing = (jtd: Jtd): boolean => hasNoVariants(jtd) && !jtd.nullable

export function isAnything(jtd: Jtd): boolean {
  return Object.keys(jtd).every((key) => key === 'metadata' || key === 'nullable') && !rulesOf(jtd).anyOf
}

const defined = (object: object): JsonObject =>
  Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined))

/** Adds to the metadata, which stays last, with its rules last in it. */
export function withMetadata({ metadata: old, ...form }: Jtd, added: JsonObject): Jtd {
  const { rules, ...notes } = { ...old, ...defined(added) }
  const metadata = defined({ ...notes, rules })
  return Object.keys(metadata).length ? { ...form, metadata } : form
}

export function withRules(jtd: Jtd, added: Rules): Jtd {
  const rules = { ...rulesOf(jtd), ...defined(added) }
  return Object.keys(rules).length ? withMetadata(jtd, { rules }) : jtd
}

export function orNull(jtd: Jtd): Jtd {
  return isAnything(jtd) ? jtd : withMetadata({ ...jtd, nullable: true }, {})
}

/** The plainest schema for what any of the members accepts. */
export function unionOf(members: Jtd[], admitsNull = false): Jtd {
  if (members.some(isAnything)) return {}
  const spread = members
    .filter((member) => !hasNoVariants(member))
    .flatMap(({ nullable, ...member }) => rulesOf(member).anyOf ?? [member])
  const anyOf = spread.length > 1 ? [...new Map(spread.map((one) => [JSON.stringify(one), one])).values()] : spread
  const union = anyOf.length > 1 ? withRules({}, { anyOf }) : (anyOf[0] ?? nothing())
  return admitsNull || members.some((member) => member.nullable) ? orNull(union) : union
}
