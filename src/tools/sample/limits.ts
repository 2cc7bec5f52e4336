import type { Constraint } from '../../../runtime/rules/constraints.ts'
import type { Limits } from '../../../runtime/rules/rules.ts'

export type Range = readonly [min: number, max: number]

/** Each limit that one rule has along a chain of refs, the definition's first. */
export const limitsOf = <Rule extends keyof Limits>(constraints: Constraint[], name: Rule): Limits[Rule][] =>
  constraints.filter(({ rule }) => rule === name).map(({ limit }) => limit as Limits[Rule])

/** The lengths or counts that all of the constraints allow. */
export const rangeOf = (
  constraints: Constraint[],
  lower: 'minLength' | 'minItems',
  upper: 'maxLength' | 'maxItems',
): Range => [
  limitsOf(constraints, lower).reduce((most, limit) => Math.max(most, limit), 0),
  limitsOf(constraints, upper).reduce((least, limit) => Math.min(least, limit), Infinity),
]

/** The number in the range that is nearest. The upper end wins if the range is empty. */
export const clamp = (number: number, [min, max]: Range): number => Math.min(Math.max(number, min), max)
