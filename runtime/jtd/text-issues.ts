import { findNonJson } from '../json/non-json.ts'
import { readJson } from '../json/read.ts'
import type { JsonSyntaxError } from '../json/syntax-error.ts'
import { MAX_DATA_DEPTH } from '../limits.ts'
import { describe } from '../text/describe.ts'
import { type Issue, issueLine, ValidationError } from './issue.ts'

/** An issue that no part of the schema raised. */
export function textIssue(code: string, message: string, path: Issue['path'] = []): Issue {
  return { code, message, path: [...path], instancePath: path.map(String), schemaPath: [] }
}

export function syntaxIssue({ code, reason, line, column }: JsonSyntaxError): Issue {
  return { ...textIssue(code, reason), line, column }
}

/** The first thing in the value that JSON cannot hold, if there is one. */
export function nonJsonIssues(root: unknown): Issue[] {
  const found = findNonJson(root, 0)
  if (!found) return []
  const deep = found.path.length >= MAX_DATA_DEPTH
  const expected = deep ? `at most ${MAX_DATA_DEPTH} levels of nesting` : 'a JSON value'
  return [
    textIssue(deep ? 'too_deep' : 'invalid_type', `Expected ${expected}, found ${describe(found.value)}`, found.path),
  ]
}

/** An issue on one line, with its position when it has one. */
export function locatedLine(issue: Issue): string {
  return issueLine(issue) + (issue.line ? ` (line ${issue.line}, column ${issue.column})` : '')
}

export function locatedError(issues: Issue[]): ValidationError {
  return new ValidationError(issues, locatedLine)
}

type Branch = Map<string, Branch> & { issues?: Issue[] }

/** Gives each issue the line and column of the value at its `instancePath`, in one reading of the text. */
export function locate(issues: Issue[], text: string): Issue[] {
  const open: (Branch | undefined)[] = [new Map()]
  for (const issue of issues) {
    let branch = open[0] as Branch
    for (const key of issue.instancePath) branch = branch.get(key) ?? (branch.set(key, new Map()).get(key) as Branch)
    branch.issues ??= []
    branch.issues.push(issue)
  }
  readJson(text, {
    onValue({ line, column }, depth, key) {
      if (depth) open[depth] = open[depth - 1]?.get(`${key}`)
      for (const issue of open[depth]?.issues ?? []) Object.assign(issue, { line, column })
    },
  })
  return issues
}
