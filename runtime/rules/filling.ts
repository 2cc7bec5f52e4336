import type { Checker, Reading } from '../members/parts.ts'
import { plainReading } from '../members/safe-parse.ts'

/** A copy of what leads to a default, with those filled in. It leaves what has the wrong shape, and throws if too deep. */
export type Fill = (value: unknown, checker: Checker) => unknown

/** Fills in the defaults, and then reads. */
export function filling(fill: Fill, reading = plainReading): Reading {
  return (checker) => {
    const read = reading(checker)
    return (input) => {
      let filled: unknown
      try {
        filled = fill(input, checker)
      } catch (error) {
        // If the value is too deep to copy, its issues say where.
        const outcome = read(input)
        if (outcome.issues) return outcome
        throw error
      }
      return read(filled)
    }
  }
}
