import { compareDecimals, NUMBER_PARTS } from '../../json/decimal.ts'
import { SHOWN_CHOICES } from '../../limits.ts'
import { isConverted } from '../../schema/as.ts'
import type { Constraint } from '../constraints.ts'
import type { Bound } from '../rules.ts'
import type { Rule, Test } from './rule.ts'

/** Negative, zero or positive; NaN meets no rule. */
type Compare = (value: never, bound: Bound) => number

export function mustBeOneOf(values: readonly unknown[]): string {
  const shown = values.slice(0, SHOWN_CHOICES).join(', ')
  return values.length > 1 ? `Must be one of ${shown}${values.length > SHOWN_CHOICES ? '…' : ''}` : `Must be ${shown}`
}

function comparing({ rule, limit }: Constraint, compare: Compare): Test | undefined {
  switch (rule) {
    case 'minimum':
      return { holds: (value) => compare(value, limit) >= 0, message: `Must be at least ${limit}` }
    case 'exclusiveMinimum':
      return { holds: (value) => compare(value, limit) > 0, message: `Must be greater than ${limit}` }
    case 'maximum':
      return { holds: (value) => compare(value, limit) <= 0, message: `Must be at most ${limit}` }
    case 'exclusiveMaximum':
      return { holds: (value) => compare(value, limit) < 0, message: `Must be less than ${limit}` }
    case 'enum':
      return {
        holds: (value) => limit.some((allowed) => compare(value, allowed as Bound) === 0),
        message: mustBeOneOf(limit),
      }
    default:
      return undefined
  }
}

/** For numbers and booleans that stay as they are. */
export const numberRule: Rule = (constraint) => {
  const { rule, limit, target } = constraint
  if (rule === 'integer') return { holds: Number.isSafeInteger, message: 'Must be a whole number' }
  if (isConverted(target)) return undefined
  if (rule !== 'enum') return comparing(constraint, (value, bound) => value - (bound as number))
  const allowed = new Set(limit)
  return { holds: (value) => allowed.has(value), message: mustBeOneOf(limit) }
}

/** Orders a `bigint`, a `JsonNumber`, or the number or text that stands for one, by its digits. */
export function compareExactly(value: unknown, bound: Bound): number {
  const text = `${value}`
  return NUMBER_PARTS.test(text) ? compareDecimals(text, `${bound}`) : NaN
}

export const exactRule: Rule = (constraint) =>
  isConverted(constraint.target) ? comparing(constraint, compareExactly) : undefined
