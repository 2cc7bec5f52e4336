import type { Constraint } from '../constraints.ts'

export interface Test {
  /** It is given only values of the schema's type, converted or not. */
  holds: (value: never) => boolean
  /** Fit to show under a form's field: it says what to do, and does not repeat the value. */
  message: string
}

/** Gives the test for the constraints that it knows. Each stands alone, so that a bundle has only those that it uses. */
export type Rule = (constraint: Constraint) => Test | undefined

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`
