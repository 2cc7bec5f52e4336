import { JsonSyntaxError } from '../../runtime/json/syntax-error.ts'
import { MAX_ISSUES } from '../../runtime/limits.ts'
import { createSchema } from '../../runtime/members/create-schema.ts'
import type { Jtd } from '../../runtime/schema/jtd.ts'
import { modelOf } from '../../runtime/schema/model-of.ts'
import { exactParserFor } from '../../runtime/union/exact-parser.ts'
import type { Issue } from '../../runtime/validate/issue.ts'
import { textIssue } from '../../runtime/validate/text-issues.ts'
import { blankComments } from './blank-comments.ts'
import { issuesInOrder } from './issues-in-order.ts'

/** The issues of JSON text, in the order of their positions. `comments` admits comments and trailing commas. */
export type CheckText = (text: string, comments?: boolean) => Iterable<Issue>

/** Judges text as a schema's `parseJson` does, but goes on past the 100 issues that it keeps, one at a time. */
export function createTextCheck(jtd: Jtd, strict = false): CheckText {
  const schema = createSchema(jtd)
  const { safeParseJson } = schema
  const root = modelOf(schema)
  const parse = exactParserFor(root)?.(schema)
  const check = (text: string): Iterable<Issue> => {
    const result = safeParseJson(text, { strict })
    if (result.success) return []
    const issues = result.error.issues.sort(byPosition)
    return issues.length < MAX_ISSUES ? issues : merged(issues, issuesInOrder(root, text, parse))
  }
  return (text, comments) => {
    try {
      return check(comments ? blankComments(text) : text)
    } catch (error) {
      if (!(error instanceof JsonSyntaxError)) throw error
      return [textIssue(error.code, error.reason, [], error)]
    }
  }
}

/** Both are in order. An issue that is in both comes once. */
function* merged(first: Issue[], further: Iterable<Issue>): Generator<Issue> {
  const known = new Set(first.map(identity))
  let next = 0
  for (const issue of further) {
    while (next < first.length && byPosition(first[next], issue) <= 0) yield first[next++]
    if (!known.has(identity(issue))) yield issue
  }
  yield* first.slice(next)
}

const identity = ({ code, rule, path }: Issue): string => JSON.stringify([code, rule, path])

function byPosition(left: Issue, right: Issue): number {
  return (left.line ?? 0) - (right.line ?? 0) || (left.column ?? 0) - (right.column ?? 0)
}
