import { decode } from '../json/decode.ts'
import { MAX_ISSUES } from '../limits.ts'
import { describe } from '../text/describe.ts'
import { type Issue, refuse } from '../validate/issue.ts'
import { roomFor } from '../validate/run.ts'
import { locate, textIssue } from '../validate/text-issues.ts'
import { derive } from './derive.ts'
import { expectSchemaObject } from './expect-schema-object.ts'
import { failure } from './result.ts'
import type { ParseResult, Schema } from './schema.ts'

/** Adds an issue, at a key or a path in the value, or else for the whole of it. */
export type Report = (message: string, path?: string | number | readonly (string | number)[]) => void

type Check<T> = (value: T, report: Report) => void

/** A schema object that also runs `check` on each value that `schema` has parsed. Its issues have the code `custom`. */
export function refine<T, Json, Input = T>(
  schema: Schema<T, Json, Input>,
  check: Check<NoInfer<T>>,
): Schema<T, Json, Input>
export function refine(schema: Schema, check: Check<unknown>): Schema {
  expectSchemaObject(schema, 'the first argument')
  if (typeof check !== 'function') throw new TypeError(`Expected the check to be a function, found ${describe(check)}`)

  const issuesOf = (result: ParseResult<unknown>, room = MAX_ISSUES): Issue[] =>
    result.success ? runCheck(check, result.data, room) : result.issues.slice(0, room)

  return derive(schema, {
    is: (value) => schema.is(value) && !issuesOf(schema.safeParse(value), 1).length,
    validate(value, options) {
      const issues = schema.validate(value, options)
      return issues.length ? issues : issuesOf(schema.safeParse(value), roomFor(options))
    },
    safeParse(value) {
      const result = schema.safeParse(value)
      const issues = issuesOf(result)
      return issues.length ? failure(issues) : result
    },
    safeParseJson(input, options) {
      const result = schema.safeParseJson(input, options)
      const issues = result.success ? issuesOf(result) : []
      if (!issues.length) return result
      locate(issues, decode(input))
      return failure(issues)
    },
    stringify(value) {
      const text = schema.stringify(value)
      // The check is owed a parsed value, which one with `toJSON` methods or without its defaults is not.
      refuse(issuesOf(schema.safeParseJson(text)))
      return text
    },
  })
}

function runCheck(check: Check<unknown>, value: unknown, room: number): Issue[] {
  const issues: Issue[] = []
  const returned: unknown = check(value, (message, path = []) => {
    if (issues.length < room) issues.push(textIssue('custom', message, [path].flat()))
  })
  // Either slip would let every value pass.
  if (typeof (returned as Promise<unknown> | undefined)?.then === 'function') {
    throw new TypeError('The check of refine() returned a promise. It cannot be async')
  }
  if (typeof returned === 'boolean' && check.length === 1) {
    throw new TypeError('The check of refine() returned a verdict. Call its second argument: report(message, path)')
  }
  return issues
}
