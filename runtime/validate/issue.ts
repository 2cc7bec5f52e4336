import { SHOWN_ISSUES } from '../limits.ts'
import { PortableError } from '../portable-error.ts'
import { formatPath } from '../text/describe.ts'

/** One way in which a value breaks its schema. */
export interface Issue {
  /** Stable; see docs/errors.md. */
  code: string
  /** For a person: what was expected and what was found. */
  message: string
  /** The field to mark in a form. For a missing property it ends in that name. */
  path: (string | number)[]
  /** RFC 8927's path to the rejected value. */
  instancePath: string[]
  /** RFC 8927's path to the part of the schema that rejected it. */
  schemaPath: string[]
  /** A type's name, or the strings or keys that are allowed here. */
  expected?: string | readonly string[]
  /** The value in a few words, as the message shows it. */
  found?: string
  /** The name of the rule in `metadata.rules` that the value breaks. */
  rule?: string
  /** That rule's setting, such as its least length. */
  limit?: unknown
  /** From 1, when the input was text. */
  line?: number
  /** From 1, when the input was text. */
  column?: number
}

/** An issue on one line, after the path to its field. */
export function issueLine({ path, message }: Issue): string {
  return path.length ? `${formatPath(path)}: ${message}` : message
}

/** An issue on one line, with its position when it has one. */
export function locatedLine(issue: Issue): string {
  return issueLine(issue) + (issue.line ? ` (line ${issue.line}, column ${issue.column})` : '')
}

/** A value that breaks its schema. The message lists the first issues. */
export class ValidationError extends PortableError {
  static override get name(): string {
    return 'ValidationError'
  }

  declare readonly issues: Issue[]

  constructor(issues: Issue[], line = issueLine) {
    super(issues.slice(0, SHOWN_ISSUES).map(line).join('\n'))
    this.issues = issues
  }
}

export const locatedError = (issues: Issue[]): ValidationError => new ValidationError(issues, locatedLine)

/** A Standard Schema result. */
export type Outcome = { value: unknown; issues?: undefined } | { issues: Issue[]; value?: undefined }

export function refuse(issues?: Issue[]): void {
  if (issues?.length) throw new ValidationError(issues)
}
