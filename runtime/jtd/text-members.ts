import { decode } from '../json/decode.ts'
import { readJson } from '../json/read.ts'
import { JsonSyntaxError } from '../json/syntax-error.ts'
import { MAX_ISSUES } from '../limits.ts'
import { interpret } from './interpret.ts'
import { type Issue, ValidationError } from './issue.ts'
import type { Rules } from './members.ts'
import type { Schema } from './schema.ts'
import { strictIssues } from './strict.ts'
import { locate, locatedError, nonJsonIssues, syntaxIssue } from './text-issues.ts'

/**
 * For a value that `is` accepts: whether it is JSON through and through, with no `toJSON` and nothing odd in the parts
 * that the schema leaves open. A wrong "no" only costs time.
 */
export type IsPlain = (value: unknown, depth: number) => boolean

/** Turns a parsed value into a richer one, or says why it cannot. */
export type Revive = (value: unknown, text: string) => { data: unknown; issues: Issue[] }

/** The engine's own parser does the work. Ours runs only to place an issue, or for `strict`. */
export function createSafeParseJson(rules: Rules, isPlain: IsPlain, revive?: Revive): Schema['safeParseJson'] {
  return (input, options) => {
    let issues: Issue[]
    try {
      const text = decode(input)
      let data = parseNatively(text)
      const revived = revive?.(data, text)
      const valid = revived ? !revived.issues.length : rules.is(data)
      issues = valid ? [] : (revived?.issues ?? interpret(rules, data, MAX_ISSUES))
      if (valid && rules.open && !isPlain(data, 0)) issues = nonJsonIssues(data)
      if (revived) data = revived.data
      if (issues.length) locate(issues, text)
      if (options?.strict) issues = [...strictIssues(text, data), ...issues].slice(0, MAX_ISSUES)
      if (!issues.length) return { success: true, data }
    } catch (error) {
      if (!(error instanceof JsonSyntaxError)) throw error
      issues = [syntaxIssue(error)]
    }
    return { success: false, error: locatedError(issues) }
  }
}

function parseNatively(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    // Engines differ in what they say of malformed text, and some give no position.
    return readJson(text)
  }
}

export function createStringify(rules: Rules, isPlain: IsPlain): Schema['stringify'] {
  return (value) => {
    try {
      if (rules.is(value) && isPlain(value, 0)) return JSON.stringify(value)
    } catch {
      // Something that the value inherits misled `isPlain`. A real error will come again below.
    }
    refuse(interpret(rules, value, MAX_ISSUES))
    refuse(nonJsonIssues(value))
    // A `toJSON` method may write anything, so what it wrote is judged too.
    const text = JSON.stringify(value)
    refuse(interpret(rules, JSON.parse(text), MAX_ISSUES))
    return text
  }
}

export function refuse(issues: Issue[]): void {
  if (issues.length) throw new ValidationError(issues)
}
