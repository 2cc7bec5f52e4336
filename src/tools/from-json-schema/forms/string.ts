import type { Format } from '../../../../runtime/rules/rules.ts'
import type { Jtd } from '../../../../runtime/schema/jtd.ts'
import { nothing, withMetadata, withRules } from '../build.ts'
import type { Context } from '../context.ts'
import { STRING_FORMATS } from '../kinds.ts'
import { listedValues, type Merged } from '../merge.ts'
import { type Part, usesOf } from '../parts.ts'
import { countsOf } from './counts.ts'
import { isWide } from './number.ts'

export function stringForm(merged: Merged, { warnings, isForApi, hasBigints }: Context): Jtd {
  const listed = listedStrings(merged)
  if (listed) return enumForm(listed, merged)
  const [minLength, maxLength] = countsOf(merged.parts, 'Length')
  if ((minLength ?? 0) > (maxLength ?? Infinity)) return nothing()
  const patterns = usesOf(merged.parts, 'pattern')
  const pattern = patterns[0]?.value
  for (const { value, at } of patterns) if (value !== pattern) warnings.leaveOut(at, 'beside another')

  const formats = usesOf(merged.parts, 'format')
  const known = formats.filter(({ value }) => STRING_FORMATS.has(value))
  const format = known[0]?.value
  for (const { value, at } of known) if (value !== format) warnings.leaveOut(at, 'beside another')
  const rules = { minLength, maxLength, pattern }
  const isBare = Object.values(rules).every((rule) => rule === undefined)
  if (format === 'date-time') {
    if (isBare) return { type: 'timestamp' }
    warnings.leaveOut(known[0].at, 'as "date-time" beside a length or a pattern')
  } else if (format) return withRules({ type: 'string' }, { format: format as Format, ...rules })
  const noted = isForApi && merged.parts.some(holdsBytes) ? 'binary' : formats[0]?.value
  if (hasBigints && merged.parts.some(isWide) && isBare) return { type: 'string', metadata: { as: 'bigint' } }
  return withRules(withMetadata({ type: 'string' }, { format: noted }), rules)
}

/** `format: binary`, even where `format` is ignored as a rule, or OpenAPI 3.1's ways to say it. */
function holdsBytes({ source }: Part): boolean {
  if (source.at('format').value === 'binary') return true
  const encoding = source.at('contentEncoding').value
  const isUnparsed = source.at('contentSchema').value === undefined
  return encoding === undefined ? isUnparsed && !!source.at('contentMediaType').value : encoding === 'binary'
}

/** An enum takes no rules, so the values that break one are taken out. */
export function listedStrings(merged: Merged): string[] | undefined {
  const listed = listedValues<string>(merged, 'string')
  if (!listed) return undefined
  const [min = 0, max = Infinity] = countsOf(merged.parts, 'Length')
  const patterns = usesOf(merged.parts, 'pattern').map(({ value }) => new RegExp(value, 'u'))
  const formats = usesOf(merged.parts, 'format').flatMap(({ value }) => STRING_FORMATS.get(value) ?? [])
  return listed.filter((text) => {
    const { length } = [...text]
    if (!formats.every((isOfFormat) => isOfFormat(text))) return false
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
