// Whether each rule fits the schema that it stands on.
import { decimalOf } from '../json/decimal.ts'
import { MAX_BIGINT_DIGITS } from '../limits.ts'
import { type Fault, fault } from '../schema/check-schema.ts'
import { isEmptyForm, isPropertiesForm } from '../schema/forms.ts'
import { INTEGER_RANGES, type Jtd } from '../schema/jtd.ts'
import { describe, describeDigits } from '../text/describe.ts'
import type { Origin } from './origin.ts'
import { type Rules, rulesOf } from './rules.ts'
import { pathToRule, type Site } from './sites.ts'

export const BOUNDS = ['minimum', 'exclusiveMinimum', 'maximum', 'exclusiveMaximum'] as const

const isBigint = (jtd: Jtd): boolean => jtd.metadata?.as === 'bigint'
const isFloat = ({ type }: Jtd): boolean => type === 'float32' || type === 'float64'
const isNumber = (jtd: Jtd): boolean => isFloat(jtd) || isBigint(jtd) || !!(jtd.type && INTEGER_RANGES[jtd.type])

/** Whether the schema's numbers keep all their digits. */
export const isExact = (jtd: Jtd): boolean => isBigint(jtd) || jtd.metadata?.as === 'JsonNumber'

/** `end` is the schema itself, or where its refs lead. */
type Placement = readonly [fits: (end: Jtd, site: Site) => unknown, needs: string]

const STRING: Placement = [({ type }) => type === 'string', '"type": "string"']
const NUMBER: Placement = [isNumber, 'a number type']
const ARRAY: Placement = [({ elements }) => elements, '"elements"']

const PLACEMENTS: Record<Exclude<keyof Rules, 'message'>, Placement> = {
  minLength: STRING,
  maxLength: STRING,
  pattern: STRING,
  format: STRING,
  minimum: NUMBER,
  maximum: NUMBER,
  exclusiveMinimum: NUMBER,
  exclusiveMaximum: NUMBER,
  integer: [(end) => isFloat(end) && !isExact(end), 'a float type without "as"'],
  enum: [(end) => isNumber(end) || end.type === 'boolean', 'a number type or "boolean"'],
  minItems: ARRAY,
  maxItems: ARRAY,
  uniqueItems: ARRAY,
  anyOf: [(_, { jtd }) => isEmptyForm(jtd) && rulesOf(jtd).extends === undefined, 'a schema with no other form'],
  default: [(_, { isOptional }) => isOptional, 'an optional property'],
  extends: [(_, { jtd }) => isEmptyForm(jtd) || isPropertiesForm(jtd), 'an object or a variant'],
}

export function placementFault(site: Site, end: Jtd, origin: Origin): Fault | undefined {
  const rules = rulesOf(site.jtd)
  for (const [name, value] of Object.entries(rules)) {
    if (value === undefined || name === 'message') continue
    const [fits, needs] = PLACEMENTS[name as keyof typeof PLACEMENTS]
    if (!fits(end, site)) return fault('misplaced_rule', `"${name}" needs ${needs}`, ...pathToRule(site, name))
  }
  return boundFault(site, end) ?? enumFault(site, end, origin)
}

function boundFault(site: Site, end: Jtd): Fault | undefined {
  for (const name of BOUNDS) {
    const bound = rulesOf(site.jtd)[name]
    if (bound === undefined || Number.isFinite(bound)) continue
    const isText = typeof bound === 'string' && isExact(end)
    if (isText && Math.abs(decimalOf(bound).exponent) <= MAX_BIGINT_DIGITS) continue
    const kind = isText ? `a number of at most ${MAX_BIGINT_DIGITS} digits` : 'a finite number'
    return fault(
      'invalid_rule',
      `Expected "${name}" to be ${kind}, found ${describe(bound)}`,
      ...pathToRule(site, name),
    )
  }
  return undefined
}

function enumFault(site: Site, end: Jtd, { lostDigits }: Origin): Fault | undefined {
  const { enum: values = [], integer } = rulesOf(site.jtd)
  const [kind, fits] = kindOf(end, integer)
  const seen = new Set<unknown>()
  for (const [index, value] of values.entries()) {
    const path = pathToRule(site, 'enum', `${index}`)
    const digits = isExact(end) && lostDigits?.(values, `${index}`)
    if (digits) return lostDigitsFault(digits, path)
    if (!fits(value)) return fault('invalid_rule', `Expected "enum" to list ${kind}, found ${describe(value)}`, ...path)
    if (seen.has(value)) return fault('repeated_enum_value', `${value} is listed twice`, ...path)
    seen.add(value)
  }
  return undefined
}

export const lostDigitsFault = (digits: string, path: string[]): Fault =>
  fault('lost_digits', `The digits of ${describeDigits(digits)} would be lost: here it is held as a double`, ...path)

function kindOf(end: Jtd, integer = rulesOf(end).integer): [kind: string, fits: (value: unknown) => boolean] {
  if (end.type === 'boolean') return ['true or false', (value) => typeof value === 'boolean']
  const range = end.type && INTEGER_RANGES[end.type]
  if (!range && !integer && !isBigint(end)) return ['numbers', Number.isFinite]
  const [min, max] = range ?? [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER]
  const fits = (value: unknown): boolean =>
    Number.isInteger(value) && (value as number) >= min && (value as number) <= max
  return [`whole numbers from ${min} to ${max}`, fits]
}
