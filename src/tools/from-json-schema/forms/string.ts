import type { Format } from '../../../../runtime/rules/rules.ts'
import type { Jtd } from '../../../../runtime/schema/jtd.ts'
import { nothing, withMetadata, withRules } from '../build.ts'
import type { Context } from '../context.ts'
import { listedValues, type Merged } from '../merge.ts'
import { usesOf } from '../parts.ts'
import { countsOf } from './counts.ts'

const FORMATS: readonly string[] = ['email', 'uri', 'uuid', 'date'] satisfies Format[]

export function stringForm(merged: Merged, { warnings }: Context): Jtd {
  const listed = listedStrings(merged)
  if (listed) return enumForm(listed, merged)
  const [minLength, maxLength] = countsOf(merged.parts, 'Length')
  if ((minLength ?? 0) > (maxLength ?? Infinity)) return nothing()
  const patterns = usesOf(merged.parts, 'pattern')
  const pattern = patterns[0]?.value
  for (const { value, at } of patterns) if (value !== pattern) warnings.leaveOut(at, 'beside another')

  const formats = usesOf(merged.parts, 'format')
  const known = formats.filter(({ value }) => FORMATS.includes(value) || value === 'date-time')
  const format = known[0]?.value
  for (const { value, at } of known) if (value !== format) warnings.leaveOut(at, 'beside another')
  const rules = { minLength, maxLength, pattern }
  if (FORMATS.includes(format)) return withRules({ type: 'string' }, { format: format as Format, ...rules })
  if (format === 'date-time') {
    if (Object.values(rules).every((rule) => rule === undefined)) return { type: 'timestamp' }
    warnings.leaveOut(known[0].at, 'as "date-time" beside a length or a pattern')
  }
  return withRules(withMetadata({ type: 'string' }, { format: formats[0]?.value }), rules)
}

/** An enum takes no rules, so the values that break one are taken out. */
export function listedStrings(merged: Merged): string[] | undefined {
  const listed = listedValues<string>(merged, 'string')
  if (!listed) return undefined
  const [min = 0, max = Infinity] = countsOf(merged.parts, 'Length')
  const patterns = usesOf(merged.parts, 'pattern').map(({ value }) => new RegExp(value, 'u'))
  return listed.filter((text) => {
    const { length } = [...text]
    return length >= min && length <= max && patterns.every((pattern) => pattern.test(text))
  })
}

function enumForm(listed: string[], { values }: Merged): Jtd {
  if (!listed.length) return nothing()
  const described = listed
    .map((text) => [text, values?.get(JSON.stringify(text))?.description])
    .filter(([, description]) => description)
  return withMetadata(
    { enum: listed },
    { enumDescription: described.length ? Object.fromEntries(described) : undefined },
  )
}
