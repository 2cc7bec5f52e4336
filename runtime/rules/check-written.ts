// The mistakes that show in one `rules` by itself: a wrong name, or a wrong kind of value.
import { NUMBER_PARTS } from '../json/decimal.ts'
import { isObject } from '../json/objects.ts'
import { type Dialect, type Fault, fault, hasShape, within } from '../schema/check-schema.ts'
import type { Jtd } from '../schema/jtd.ts'
import { describe, quote } from '../text/describe.ts'
import { didYouMean } from '../text/did-you-mean.ts'
import { nearest } from '../text/nearest.ts'
import type { IssueCode } from '../validate/codes.ts'
import { type Format, type Rules, rulesOf } from './rules.ts'

type IsDefined = (name: string) => boolean

/** The fault's path starts at the value. */
type Check = (value: unknown, name: string, isDefined: IsDefined) => Fault | undefined

const FORMATS: Format[] = ['email', 'uri', 'uuid', 'date']

/** Beside the rules, these may have a `message`. A record, so that the type checker keeps it whole. */
const CODES: Record<Exclude<IssueCode, 'custom'>, unknown> = {
  invalid_type: true,
  invalid_enum: true,
  invalid_tag: true,
  missing_property: true,
  unknown_property: true,
  invalid_conversion: true,
  broken_rule: true,
  invalid_json: true,
  invalid_encoding: true,
  duplicate_key: true,
  lone_surrogate: true,
  rounded_integer: true,
  too_deep: true,
  too_large: true,
}

function expecting(kind: string, test: (value: unknown) => unknown): Check {
  return (value, name) => {
    if (test(value)) return undefined
    const found = Array.isArray(value) && !value.length ? 'an empty array' : describe(value)
    return fault('invalid_rule', `Expected ${quote(name)} to be ${kind}, found ${found}`)
  }
}

const count = expecting('a whole number from 0', (value) => Number.isInteger(value) && (value as number) >= 0)
const flag = expecting('true or false', (value) => typeof value === 'boolean')
const text = expecting('a string', (value) => typeof value === 'string')
const names = expecting('an array of strings', (value) => hasShape(value, 'an array of strings'))
const list = expecting('an array of one or more', (value) => Array.isArray(value) && value.length)
const format = expecting(`"${FORMATS.join('" or "')}"`, (value) => FORMATS.includes(value as Format))
const bound = expecting(
  'a number',
  (value) => typeof value === 'number' || (typeof value === 'string' && NUMBER_PARTS.test(value)),
)
const texts = expecting('a string or an object of strings', (value) => typeof value === 'string' || isObject(value))

const CHECKS: Record<keyof Rules, Check> = {
  minLength: count,
  maxLength: count,
  pattern: (value, ...rest) => text(value, ...rest) ?? patternFault(value as string),
  format(value, ...rest) {
    const found = format(value, ...rest)
    return found && { ...found, fix: typeof value === 'string' ? didYouMean(value, FORMATS) : undefined }
  },
  minimum: bound,
  maximum: bound,
  exclusiveMinimum: bound,
  exclusiveMaximum: bound,
  integer: flag,
  enum: list,
  minItems: count,
  maxItems: count,
  uniqueItems: flag,
  anyOf: list,
  default: () => undefined,
  extends: (value, name, isDefined) =>
    Array.isArray(value)
      ? (list(value, name, isDefined) ?? firstFault([...value.entries()], (base) => baseFault(base, isDefined)))
      : baseFault(value, isDefined),
  message: (value, name, isDefined) =>
    isObject(value) ? membersFault(value, MESSAGE_CHECKS, 'rule or code', isDefined) : texts(value, name, isDefined),
}

export const RULE_NAMES = Object.keys(CHECKS) as (keyof Rules)[]

export const isRuleName = (key: string): boolean => Object.hasOwn(CHECKS, key)

const MESSAGE_CHECKS = Object.fromEntries([...RULE_NAMES, ...Object.keys(CODES)].map((key) => [key, text]))

const definition: Check = (value, name, isDefined) =>
  text(value, name, isDefined) ??
  (isDefined(value as string) ? undefined : fault('unknown_ref', `There is no definition named ${describe(value)}`))

const BASE_CHECKS = { ref: definition, pick: names, omit: names, partial: flag }

export const DIALECT: Dialect = {
  choicesOf(jtd) {
    const { anyOf } = rulesOf(jtd)
    return Array.isArray(anyOf) ? anyOf : undefined
  },
  inherits: (jtd) => rulesOf(jtd).extends !== undefined,
}

/** A `rules` with none of our names, and no near miss of one, is someone else's. */
export function hasRules(jtd: Jtd): boolean {
  const rules = jtd.metadata?.rules
  if (!isObject(rules)) return false
  const keys = Object.keys(rules)
  return keys.some(isRuleName) || keys.some((key) => nearest(key, RULE_NAMES))
}

/** A rule for `findFault`, which itself checks the members of `anyOf`. */
export function writtenFault(jtd: Jtd, isDefined: IsDefined): Fault | undefined {
  const found = hasRules(jtd) ? membersFault(rulesOf(jtd), CHECKS, 'rule', isDefined) : undefined
  return found && within(found, 'metadata', 'rules')
}

function firstFault<Key>(
  entries: [Key, unknown][],
  check: (value: unknown, key: Key) => Fault | undefined,
): Fault | undefined {
  for (const [key, value] of entries) {
    const found = check(value, key)
    if (found) return within(found, `${key}`)
  }
  return undefined
}

function membersFault(
  object: object,
  checks: Record<string, Check>,
  what: string,
  isDefined: IsDefined,
): Fault | undefined {
  return firstFault(Object.entries(object), (value, key) => {
    if (value === undefined) return undefined
    if (Object.hasOwn(checks, key)) return checks[key](value, key, isDefined)
    return { ...fault('unknown_rule', `Unknown ${what} ${quote(key)}`), fix: didYouMean(key, Object.keys(checks)) }
  })
}

function baseFault(base: unknown, isDefined: IsDefined): Fault | undefined {
  if (typeof base === 'string') return definition(base, 'extends', isDefined)
  const found = isObject(base) ? membersFault(base, BASE_CHECKS, 'option', isDefined) : undefined
  if (found || (isObject(base) && base.ref !== undefined)) return found
  return fault('invalid_rule', `Expected "extends" to hold a name, or an object with "ref", found ${describe(base)}`)
}

function patternFault(pattern: string): Fault | undefined {
  try {
    new RegExp(pattern, 'u')
    return undefined
  } catch (error) {
    // Engines put the pattern first, and the cause last.
    const cause = (error as Error).message.split(': ').at(-1)
    return fault('invalid_rule', `${quote(pattern)} is not a regular expression under the u flag: ${cause}`)
  }
}
