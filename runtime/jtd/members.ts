import { MAX_ISSUES } from '../limits.ts'
import { type Interpreted, interpret, roomFor } from './interpret.ts'
import { ValidationError } from './issue.ts'
import type { SafeParseResult, Schema } from './schema.ts'

/** What the members of a schema object are made from. Generated modules write these, so fields are only ever added. */
export interface Rules extends Interpreted {
  is: (value: unknown) => boolean
}

export function createValidate(rules: Rules): Schema['validate'] {
  return (value, options) => (rules.is(value) ? [] : interpret(rules, value, roomFor(options)))
}

export function createSafeParse(rules: Rules): Schema['safeParse'] {
  return (value) => {
    const issues = rules.is(value) ? [] : interpret(rules, value, MAX_ISSUES)
    return issues.length ? { success: false, error: new ValidationError(issues) } : { success: true, data: value }
  }
}

/** `parse` from `safeParse`, and `parseJson` from `safeParseJson`. */
export function throwing<Input, Options>(
  safe: (input: Input, options?: Options) => SafeParseResult<unknown>,
): (input: Input, options?: Options) => unknown {
  return (input, options) => {
    const result = safe(input, options)
    if (result.success) return result.data
    throw result.error
  }
}
