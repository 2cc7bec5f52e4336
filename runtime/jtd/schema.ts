import type { Issue, ValidationError } from './issue.ts'
import type { Jtd } from './jtd.ts'

export type SafeParseResult<T> =
  { success: true; data: T; error?: undefined } | { success: false; error: ValidationError; data?: undefined }

export interface ValidateOptions {
  /** Stop after this many issues. By default every one is kept. */
  maxErrors?: number
}

/** Standard Schema v1 (standardschema.dev). */
export interface StandardProps<T, Json> {
  readonly version: 1
  readonly vendor: 'unplugin-jtd'
  readonly validate: (value: unknown) => { value: T; issues?: undefined } | { issues: Issue[] }
  readonly types?: { readonly input: Json; readonly output: T }
}

/** A validator for values of type `T`. No member uses `this`. */
export interface Schema<T = unknown, Json = T> {
  /** Whether the JSON value is valid. Never throws. */
  readonly is: (value: unknown) => value is Json
  /** The JSON value's issues; none when it is valid. */
  readonly validate: (value: unknown, options?: ValidateOptions) => Issue[]
  /** The typed value, or throws `ValidationError`. It takes a value, not text. */
  readonly parse: (value: unknown) => T
  /** As `parse`, but returns the error. */
  readonly safeParse: (value: unknown) => SafeParseResult<T>
  /** The schema as plain, self-contained RFC 8927 JSON. */
  readonly schema: Jtd
  readonly '~standard': StandardProps<T, Json>
}

/** The type that a schema object parses to. */
export type Infer<S extends { parse: (value: unknown) => unknown }> = ReturnType<S['parse']>
