import { roomFor } from '../validate/run.ts'
import { type Checker, explainerOf } from './parts.ts'
import type { Schema } from './schema.ts'

export function makeValidate(checker: Checker): Schema['validate'] {
  const { is, judge } = checker
  const issuesOf = explainerOf(checker)
  // A generated judge passes a valid value almost as fast as `is`, and an invalid one is spared a look.
  return (value, options) => (!judge && is(value) ? [] : issuesOf(value, roomFor(options)))
}
