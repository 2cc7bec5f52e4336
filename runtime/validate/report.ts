// The issues of the forms, and their wording. Each function adds one at the current value, or at its member `key`, keeps
// the `schemaPath` that it is given, and says whether there is room for another.
import { SHOWN_CHOICES } from '../limits.ts'
import { describe, quote } from '../text/describe.ts'
import type { IssueCode } from './codes.ts'
import type { Issue } from './issue.ts'
import { hasRoom, type Run } from './run.ts'

type Key = string | number

export function report(
  run: Run,
  code: IssueCode,
  message: string,
  schemaPath: string[],
  expected: Issue['expected'],
  found: string,
  key?: Key,
): boolean {
  if (!hasRoom(run)) return false
  const path = key === undefined ? [...run.path] : run.path.length ? [...run.path, key] : [key]
  // A missing property's indicator is the object that lacks it.
  const indicated = code === 'missing_property' ? run.path : path
  const instancePath = indicated.map((step) => (typeof step === 'string' ? step : `${step}`))
  const issue = { code, message, path, instancePath, schemaPath, expected, found }
  // Most values have one issue, and a first `push` makes room for many.
  if (run.issues.length) run.issues.push(issue)
  else run.issues = [issue]
  return hasRoom(run)
}

export function reportType(run: Run, schemaPath: string[], expected: string, value: unknown, key?: Key): boolean {
  const found = describe(value)
  return report(run, 'invalid_type', `Expected ${expected}, found ${found}`, schemaPath, expected, found, key)
}

export function reportEnum(
  run: Run,
  schemaPath: string[],
  choices: readonly string[],
  value: unknown,
  key?: Key,
): boolean {
  const found = describe(value)
  return report(run, 'invalid_enum', expectedOneOf(choices, found), schemaPath, choices, found, key)
}

export function reportMissing(run: Run, schemaPath: string[], key: string, choices?: readonly string[]): boolean {
  return report(run, 'missing_property', `Missing property ${quote(key)}`, schemaPath, choices, 'undefined', key)
}

export function reportUnknown(run: Run, schemaPath: string[], names: readonly string[], key: string): boolean {
  const found = quote(key)
  return report(run, 'unknown_property', `Unknown property ${found}`, schemaPath, names, found, key)
}

/** For a tag that names no variant. `unionPath` is the discriminator's own schema path. */
export function reportTag(
  run: Run,
  unionPath: string[],
  names: readonly string[],
  name: unknown,
  tag: string,
): boolean {
  const schemaPath = [...unionPath, typeof name === 'string' ? 'mapping' : 'discriminator']
  if (name === undefined) return reportMissing(run, schemaPath, tag, names)
  const found = describe(name)
  return report(run, 'invalid_tag', expectedOneOf(names, found), schemaPath, names, found, tag)
}

function expectedOneOf(choices: readonly string[], found: string): string {
  const shown = choices.slice(0, SHOWN_CHOICES).map(quote).join(' or ')
  return `Expected ${shown}${choices.length > SHOWN_CHOICES ? '…' : ''}, found ${found}`
}
