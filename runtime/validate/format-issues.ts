import { decode, type JsonInput } from '../json/decode.ts'
import { codeFrame } from '../text/code-frame.ts'
import { quote } from '../text/describe.ts'
import { nearest } from '../text/nearest.ts'
import { LINE_BREAK } from '../text/position.ts'
import { type Issue, locatedLine } from './issue.ts'
import { locate } from './text-issues.ts'

/** Messages of your own, by rule or issue code. A function also gets the nearest allowed key or value, if one is close. */
export type Messages = Record<string, string | ((issue: Issue, suggestion?: string) => string | undefined)>

export interface FlattenOptions {
  messages?: Messages
}

export interface FormatOptions extends FlattenOptions {
  /** The JSON text that the issues came from, for code frames. */
  source?: JsonInput
  /** How many issues to show. Default: 20. */
  limit?: number
}

/** The allowed key or value that the one found most likely misspells. */
function suggestionFor({ expected, found }: Issue): string | undefined {
  return Array.isArray(expected) && found?.startsWith('"') ? nearest(JSON.parse(found), expected) : undefined
}

/** The issue's message, reworded if the caller wishes, and otherwise with a suggestion. */
export function messageOf(issue: Issue, messages: Messages = {}): string {
  const suggestion = suggestionFor(issue)
  const name = [issue.rule, issue.code].find((key) => key && Object.hasOwn(messages, key))
  const own = name && messages[name]
  const reworded = typeof own === 'function' ? own(issue, suggestion) : own
  if (reworded !== undefined) return reworded
  if (issue.expected === 'timestamp') return `${issue.message}. Write it as "2026-01-31T09:00:00Z"`
  return suggestion === undefined ? issue.message : `${issue.message}. Did you mean ${quote(suggestion)}?`
}

/** Text for a log or a terminal: a line for each issue, and a code frame under it when given the source. */
export function formatIssues(issues: readonly Issue[], { source, messages, limit = 20 }: FormatOptions = {}): string {
  const shown = issues.slice(0, limit).map((issue) => ({ ...issue, message: messageOf(issue, messages) }))
  const lines = source === undefined ? undefined : placeIn(source, shown)
  const blocks = shown.map((issue) => {
    const heading = locatedLine(issue).replace(/[\p{Cc}\u2028\u2029]/gu, encodeURI)
    const { line, column = 1 } = issue
    return lines && line ? `${heading}\n${codeFrame(lines, { line, column })}` : heading
  })
  if (issues.length > limit) blocks.push(`…and ${issues.length - limit} more`)
  return blocks.join(lines ? '\n\n' : '\n')
}

/** The source's lines. Issues that came from a value, not from text, are placed in it on the way. */
function placeIn(source: JsonInput, issues: Issue[]): string[] {
  let text: string | undefined
  try {
    text = decode(source)
    const unplaced = issues.filter(({ line }) => !line)
    if (unplaced.length) locate(unplaced, text)
  } catch {
    // The source is malformed, which is likely the very issue to show.
    text ??= new TextDecoder().decode(source as Uint8Array)
  }
  return text.split(
    LINE_BREAK,
    issues.reduce((last, { line = 0 }) => Math.max(last, line), 0),
  )
}

/** Messages by field, for a form: `{ 'address.zip': […] }`. Those about the value as a whole are under `''`. */
export function flattenIssues(issues: readonly Issue[], { messages }: FlattenOptions = {}): Record<string, string[]> {
  const fields: Record<string, string[]> = Object.create(null)
  for (const issue of issues) {
    const field = issue.path.join('.')
    fields[field] ??= []
    fields[field].push(messageOf(issue, messages))
  }
  return fields
}
