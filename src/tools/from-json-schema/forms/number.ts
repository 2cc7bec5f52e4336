import { INTEGER_RANGES, type Jtd, type JtdType } from '../../../../runtime/schema/jtd.ts'
import { nothing, withMetadata, withRules } from '../build.ts'
import type { Context } from '../context.ts'
import { listedValues, type Merged } from '../merge.ts'
import { type Part, usesOf } from '../parts.ts'
import type { Source } from '../source.ts'

/** One end of a range. Without a bound, it is infinite and has no place. */
interface End {
  value: number
  isExclusive?: boolean
  at?: Source
}

/** In the order of choice, among those that share as many ends with a range. */
const INTEGER_TYPES = ['int32', 'uint32', 'int16', 'uint16', 'int8', 'uint8'] as const

const rangeOf = (type: JtdType): readonly [number, number] => INTEGER_RANGES[type] ?? [-Infinity, Infinity]

export function numberForm(merged: Merged, context: Context): Jtd {
  const { parts, kinds } = merged
  const isInteger = !kinds.has('number')
  for (const { value, at } of usesOf(parts, 'multipleOf')) if (!isInteger || value !== 1) context.warnings.leaveOut(at)
  const [low, high] = [endOf(parts, 'minimum'), endOf(parts, 'maximum')]
  const isInRange = (value: number): boolean =>
    (low.isExclusive ? value > low.value : value >= low.value) &&
    (high.isExclusive ? value < high.value : value <= high.value)
  const listed = listedValues<number>(merged, 'integer', 'number')?.filter(isInRange)
  if (listed) return enumForm(listed)
  if (low.value >= high.value && !isInRange(low.value)) return nothing()
  const formats = usesOf(parts, 'format').map(({ value }) => value)
  if (!isInteger) return floatForm(low, high, formats)

  const huge = [low, high].find(isPastSafeIntegers)?.at
  if (context.hasBigints && (huge || parts.some(isWide))) return bigintForm(low, high)
  if (!huge || formats.some(isIntegerType)) return integerForm(low, high, formats)
  if (context.isForApi && low.value < Number.MAX_SAFE_INTEGER && high.value > Number.MIN_SAFE_INTEGER) {
    // To refuse an id is better than to round it.
    const open = (end: End): End => (isPastSafeIntegers(end) ? { value: end.value * Infinity } : end)
    return integerForm(open(low), open(high), formats)
  }
  const message = `"${huge.key}" is past 2^53, where the "integer" rule ends. Fractions are accepted too`
  context.warnings.add('inexpressible', huge, message)
  return floatForm(low, high, formats)
}

function endOf(parts: Part[], name: 'minimum' | 'maximum'): End {
  const [exclusive, inward] =
    name === 'minimum' ? (['exclusiveMinimum', 1] as const) : (['exclusiveMaximum', -1] as const)
  let end: End = { value: -inward * Infinity }
  for (const { keywords, source } of parts) {
    for (const keyword of [name, exclusive]) {
      const value = keywords[keyword]
      if (typeof value !== 'number') continue
      // In draft 4, the exclusive keyword is a flag on the other.
      const isExclusive = keyword === exclusive || keywords[exclusive] === true
      const isTighter = value === end.value ? isExclusive : value * inward > end.value * inward
      if (isTighter) end = { value, isExclusive, at: source.at(keyword) }
    }
  }
  return end
}

function enumForm(listed: number[]): Jtd {
  if (!listed.length) return nothing()
  const [min, max] = rangeOf('int32')
  const areSmall = listed.every((value) => Number.isInteger(value) && value >= min && value <= max)
  return withRules({ type: areSmall ? 'int32' : 'float64' }, { enum: listed })
}

function floatForm(low: End, high: End, [format]: string[]): Jtd {
  const form = withMetadata(
    { type: format === 'float' ? 'float32' : 'float64' },
    { format: format === 'float' || format === 'double' ? undefined : format },
  )
  return withRules(form, {
    [low.isExclusive ? 'exclusiveMinimum' : 'minimum']: low.at && low.value,
    [high.isExclusive ? 'exclusiveMaximum' : 'maximum']: high.at && high.value,
  })
}

/** This holds even where `format` is ignored as a rule. */
export const isWide = ({ source }: Part): boolean => ['int64', 'uint64'].includes(source.at('format').value as string)

/** A bound past 2^53 was rounded when it was read. Nearly always it is just the end of the format's range. */
function bigintForm(low: End, high: End): Jtd {
  const exact = (end: End): End => (isPastSafeIntegers(end) ? { value: end.value } : end)
  return withMetadata(floatForm(exact(low), exact(high), []), { as: 'bigint' })
}

const isPastSafeIntegers = ({ value, isExclusive, at }: End): boolean =>
  !!at && Math.abs(value) + (isExclusive ? 1 : 0) > Number.MAX_SAFE_INTEGER

const isIntegerType = (format: string): format is JtdType => Object.hasOwn(INTEGER_RANGES, format)

function integerForm(low: End, high: End, formats: string[]): Jtd {
  let min = low.isExclusive ? Math.floor(low.value) + 1 : Math.ceil(low.value)
  let max = high.isExclusive ? Math.ceil(high.value) - 1 : Math.floor(high.value)
  for (const [least, most] of formats.filter(isIntegerType).map(rangeOf)) {
    min = Math.max(min, least)
    max = Math.min(max, most)
  }
  if (min > max) return nothing()
  const sharedEnds = (type: JtdType): number => Number(rangeOf(type)[0] === min) + Number(rangeOf(type)[1] === max)
  const fitting = INTEGER_TYPES.filter((type) => rangeOf(type)[0] <= min && rangeOf(type)[1] >= max)
  const type = fitting.sort((one, other) => sharedEnds(other) - sharedEnds(one)).at(0) ?? 'float64'
  const [least, most] = rangeOf(type)
  // Adding 0 turns -0 into 0.
  return withRules(withMetadata({ type }, { format: formats.find((format) => !isIntegerType(format)) }), {
    integer: type === 'float64' || undefined,
    minimum: min > least ? min + 0 : undefined,
    maximum: max < most ? max + 0 : undefined,
  })
}
