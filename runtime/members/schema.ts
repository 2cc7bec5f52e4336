import type { JsonInput } from '../json/decode.ts'
import type { JsonNumber } from '../json/json-number.ts'
import type { JsonSchemaOptions } from '../json-schema/options.ts'
import type { Jtd } from '../schema/jtd.ts'
import type { Issue, ValidationError } from '../validate/issue.ts'

export type SafeParseResult<T> =
  | { success: true; data: T; issues?: undefined; error?: undefined }
  | { success: false; issues?: Issue[]; error: ValidationError; data?: undefined }

/** What the safe members return. `issues` are those of `error`, which is only made when it is read. */
export type ParseResult<T> = SafeParseResult<T> & ({ success: true } | { success: false; issues: Issue[] })

export interface ValidateOptions {
  /** Stop after this many issues. By default every one is kept. */
  maxErrors?: number
}

export interface ParseTextOptions {
  /** RFC 7493: no duplicate keys, lone surrogates or integers that would be rounded. */
  strict?: boolean
}

/** The JSON that may stand for `T`, undoing `metadata.as`. */
export type JsonOf<T> = T extends Date
  ? string
  : T extends bigint
    ? string | number
    : T extends JsonNumber
      ? number
      : T extends object
        ? { [Key in keyof T]: JsonOf<T[Key]> }
        : T

/** Standard Schema v1 and Standard JSON Schema (standardschema.dev). */
export interface StandardProps<T, Json> {
  readonly version: 1
  readonly vendor: 'unplugin-jtd'
  readonly validate: (value: unknown) => { value: T; issues?: undefined } | { issues: Issue[] }
  /** Both describe the JSON, which is all that JSON Schema can. */
  readonly jsonSchema: Record<'input' | 'output', (options?: JsonSchemaOptions) => Record<string, unknown>>
  readonly types?: { readonly input: Json; readonly output: T }
}

/** A validator that parses to `T`, from values of type `Json`. `Input` is `T` with its defaults optional. No member uses `this`. */
export interface Schema<T = unknown, Json = JsonOf<T>, Input = T> {
  /** Whether the JSON value is valid. Never throws. */
  readonly is: (value: unknown) => value is Json
  /** The JSON value's issues; none when it is valid. */
  readonly validate: (value: unknown, options?: ValidateOptions) => Issue[]
  /** The typed value, or throws `ValidationError`. It takes a value, not text. */
  readonly parse: (value: unknown) => T
  /** As `parse`, but returns the issues and the error. */
  readonly safeParse: (value: unknown) => ParseResult<T>
  /** The typed value from JSON text or bytes, or throws `ValidationError` with lines and columns. */
  readonly parseJson: (input: JsonInput, options?: ParseTextOptions) => T
  /** As `parseJson`, but returns the issues and the error. */
  readonly safeParseJson: (input: JsonInput, options?: ParseTextOptions) => ParseResult<T>
  /** JSON text that the schema accepts, or throws `ValidationError`. */
  stringify(value: Input): string
  /** The schema as plain, self-contained RFC 8927 JSON. */
  readonly schema: Jtd
  readonly '~standard': StandardProps<T, Json>
}

/** The type that a schema object parses to. */
export type Infer<S extends { parse: (value: unknown) => unknown }> = ReturnType<S['parse']>
