import { isFile } from '../../convert/blanks.ts'
import { describe, quote } from '../../text/describe.ts'
import type { Issue } from '../../validate/issue.ts'
import { textIssue } from '../../validate/text-issues.ts'

export const isBlob = (value: unknown): value is Blob => isFile(value) && !ArrayBuffer.isView(value)

/** What is wrong with the files of a multipart body, given the values under each name. */
export function fileIssues(
  given: Map<string, unknown[]>,
  required: readonly string[],
  optional: readonly string[],
): Issue[] {
  return [...required, ...optional].flatMap((name) => {
    const values = given.get(name) ?? []
    if (!values.length && required.includes(name)) {
      return { ...textIssue('missing_property', `Missing file ${quote(name)}`, [name]), instancePath: [] }
    }
    const wrong = values.findIndex((value) => !isBlob(value))
    return wrong < 0 ? [] : textIssue('invalid_type', `Expected a file, found ${describe(values[wrong])}`, [name])
  })
}
