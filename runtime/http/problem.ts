import type { Issue } from '../validate/issue.ts'

export const PROBLEM_TYPE = 'application/problem+json'

/** The parts of a request that a schema checks. */
export type Part = 'params' | 'query' | 'headers' | 'body'

/** RFC 9457 problem details. */
export interface Problem {
  type: 'about:blank'
  title: string
  status: number
  detail?: string
  /** The part of the request that holds the issues. */
  in?: Part
  issues?: Issue[]
}

/** A typed part of a request, or why it is refused. */
export type Outcome<Data = unknown> = { data: Data; refusal?: undefined } | { refusal: Problem; data?: undefined }

const TITLES = {
  400: 'Bad Request',
  404: 'Not Found',
  405: 'Method Not Allowed',
  413: 'Content Too Large',
  415: 'Unsupported Media Type',
  500: 'Internal Server Error',
}

export type ProblemStatus = keyof typeof TITLES

/** Every issue repeats the keys on its path, so without a limit one long key would come back 200 times. */
const MAX_ISSUES_LENGTH = 65_536

/** The problem for a status. */
export function problem(status: ProblemStatus, detail?: string): Problem {
  return { type: 'about:blank', title: TITLES[status], status, ...(detail && { detail }) }
}

export const tooLarge = (limit: number): Problem => problem(413, `Expected a body of at most ${limit} bytes`)

export const unreadable = (detail: string): Problem => ({ ...problem(400, detail), in: 'body' })

/** The caller went away, which is no fault of the server's. */
export const cutOff = (): Problem => unreadable('The body was cut off')

export const malformedEscape = (part: Part): Problem => ({
  ...problem(400, `The ${part} has a malformed percent escape`),
  in: part,
})

/** The 400 for a part of the request that breaks its schema. It takes a `ValidationError`. */
export function invalidInput(part: Problem['in'], { message, issues }: { message: string; issues: Issue[] }): Problem {
  let length = 0
  const kept: Issue[] = []
  for (const issue of issues) {
    length += JSON.stringify(issue).length
    if (kept.length && length > MAX_ISSUES_LENGTH) break
    kept.push(issue)
  }
  return { ...problem(400, `Invalid ${part}: ${message}`), in: part, issues: kept }
}
