// For generated judges, which report a member that they have found wrong in one call.
import { reportEnum, reportMissing, reportType, reportUnknown } from './report.ts'
import { descend, type Judge, type Run } from './run.ts'

/** What a member should be: a type, one of some strings, or what a judge accepts. */
type Expected = string | string[] | Judge

export function reportRequired(
  run: Run,
  objectPath: string[],
  key: string,
  value: unknown,
  expected?: Expected,
): boolean {
  if (value === undefined) return reportMissing(run, extended(objectPath, ['properties', key]), key)
  return reportMember(run, objectPath, 'properties', key, value, expected as Expected)
}

/** For a member that has a judge of its own. Unlike `reportRequired`, it brings no words for types and enums. */
export function judgeRequired(run: Run, objectPath: string[], key: string, value: unknown, judge: Judge): boolean {
  if (value === undefined) return reportMissing(run, extended(objectPath, ['properties', key]), key)
  return descend(judge, value, run, key)
}

export function reportOptional(
  run: Run,
  objectPath: string[],
  key: string,
  value: unknown,
  expected: Expected,
): boolean {
  return reportMember(run, objectPath, 'optionalProperties', key, value, expected)
}

function reportMember(
  run: Run,
  objectPath: string[],
  keyword: string,
  key: string,
  value: unknown,
  expected: Expected,
): boolean {
  if (typeof expected === 'function') return descend(expected, value, run, key)
  if (typeof expected === 'string')
    return reportType(run, extended(objectPath, [keyword, key, 'type']), expected, value, key)
  return reportEnum(run, extended(objectPath, [keyword, key, 'enum']), expected, value, key)
}

export function reportUnknownKeys(run: Run, objectPath: string[], names: string[], keys: string[]): boolean {
  return keys.every((key) => reportUnknown(run, extended(objectPath, []), names, key))
}

/** Copying an array takes a tenth of an issue's time, and the root's path is empty. */
const extended = (path: string[], steps: string[]): string[] => (path.length ? path.concat(steps) : steps)
