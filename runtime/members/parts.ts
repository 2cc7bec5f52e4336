// What generated modules hand to the members. Users keep such modules, so fields are only ever added.
import type { ConvertSchema, Refine } from '../json-schema/convert.ts'
import type { Holder } from '../schema/model-of.ts'
import type { Issue, Outcome } from '../validate/issue.ts'
import { type IssuesOf, issuesBy, type Judge } from '../validate/run.ts'

/** A schema with its verdict, and one of two ways to its issues. */
export interface Checker extends Holder {
  is: (value: unknown) => boolean
  /** For a small schema, generated code is smaller than the interpreter, and faster. */
  judge?: Judge
  explain?: Explain
}

export type Explain = (checker: Checker) => IssuesOf

export const explainerOf = (checker: Checker): IssuesOf =>
  checker.explain?.(checker) ?? issuesBy(checker.judge as Judge)

/** A way from a JSON value to what the parsing members return. */
export type Reading = (checker: Checker) => (value: unknown) => Outcome

/** A way from that to JSON text. */
export type Writing = (checker: Checker, parts: Parts) => (value: unknown) => string

/** Each member gets only its own share of these, and only those that the schema needs. */
export interface Parts {
  /**
   * For a valid value: whether it is JSON through and through, with no `toJSON` and nothing odd in the parts that the
   * schema leaves open. A wrong "no" only costs time.
   */
  isPlain?: (value: unknown, depth: number) => boolean
  /** For the empty form and additional properties: what JSON cannot hold in a valid value. */
  openIssues?: (value: unknown, checker: Checker) => Issue[]
  /** These two are for `metadata.as`, and the first also for defaults. */
  reading?: Reading
  writing?: Writing
  /** For exact numbers. */
  exactParser?: (checker: Checker) => (text: string) => unknown
  /** For refs and discriminators. */
  jsonSchemaLinks?: ConvertSchema
  /** What `metadata.as` and rules add to the JSON Schemas. */
  asKeywords?: Record<'input' | 'output', Refine>
  /** The exported name of a file's root. */
  name?: string
}
