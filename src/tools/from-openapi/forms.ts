// Questions about converted schemas.
import { rulesOf } from '../../../runtime/rules/rules.ts'
import type { Jtd } from '../../../runtime/schema/jtd.ts'
import { unionOf } from '../from-json-schema/build.ts'
import type { Context } from './context.ts'

export interface Field {
  name: string
  jtd: Jtd
  isRequired: boolean
}

export const isRecord = (jtd: Jtd): boolean => !!(jtd.properties ?? jtd.optionalProperties)

export const isObjectForm = (jtd: Jtd): boolean => isRecord(jtd) || !!(jtd.values ?? jtd.mapping)

export const isScalarForm = (jtd: Jtd): boolean => !jtd.elements && !isObjectForm(jtd)

/** The forms that a value may have, with refs followed and unions taken apart. */
export function choicesOf(jtd: Jtd, context: Context): Jtd[] {
  const found = new Set([context.resolve(jtd)])
  for (const one of found) for (const member of rulesOf(one).anyOf ?? []) found.add(context.resolve(member))
  return [...found].filter((one) => !rulesOf(one).anyOf)
}

export const isScalar = (jtd: Jtd, context: Context): boolean => choicesOf(jtd, context).every(isScalarForm)

export const isBinaryForm = ({ type, metadata }: Jtd): boolean => type === 'string' && metadata?.format === 'binary'

export function fieldsOf({ properties = {}, optionalProperties = {} }: Jtd): Field[] {
  return [
    ...Object.entries(properties).map(([name, jtd]) => ({ name, jtd, isRequired: true })),
    ...Object.entries(optionalProperties).map(([name, jtd]) => ({ name, jtd, isRequired: false })),
  ]
}

export function recordOf(fields: Field[], isOpen = false): Jtd {
  const [required, optional] = [true, false].map((wanted) =>
    fields.filter(({ isRequired }) => isRequired === wanted).map(({ name, jtd }) => [name, jtd]),
  )
  return {
    ...((required.length || !optional.length) && { properties: Object.fromEntries(required) }),
    ...(optional.length > 0 && { optionalProperties: Object.fromEntries(optional) }),
    ...(isOpen && { additionalProperties: true }),
  }
}

/** The fields of one record that admits every object that the schema does, and whether it admits no others. */
export function asFields(jtd: Jtd, context: Context): { fields: Field[]; isOpen: boolean; isExact: boolean } {
  const choices = choicesOf(jtd, context)
  const records = choices.filter(isObjectForm).flatMap(variantsOf)
  const byName = new Map<string, Field[]>()
  for (const field of records.flatMap(fieldsOf)) byName.set(field.name, [...(byName.get(field.name) ?? []), field])
  const fields = [...byName].map(([name, all]) => ({
    name,
    jtd: all.length > 1 ? unionOf(all.map((field) => field.jtd)) : all[0].jtd,
    isRequired: all.length === records.length && all.every((field) => field.isRequired),
  }))
  const isOpen = !records.length || records.some((record) => record.additionalProperties || record.values)
  return { fields, isOpen, isExact: choices.length === 1 && isRecord(choices[0]) }
}

function variantsOf(jtd: Jtd): Jtd[] {
  const { discriminator, mapping } = jtd
  if (discriminator === undefined) return [jtd]
  return Object.entries(mapping ?? {}).map(([tag, variant]) => ({
    ...variant,
    properties: { [discriminator]: { enum: [tag] }, ...variant.properties },
  }))
}
