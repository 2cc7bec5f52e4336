// What `form`, `raw` and their kin return. Each holds the client's code for it, so that an unused one shakes out.
import type { JsonInput } from '../../json/decode.ts'
import type { QueryStyles, RouteSchema } from '../api.ts'
import type { ErrorDetails } from '../call/errors.ts'
import type { Entry } from '../router.ts'

export const JSON_TYPE = 'application/json'

/** A format has none of a schema's members. Typed so, code that reads `route.body.parse` on any `Route` compiles. */
type NoSchema = { readonly [Member in keyof RouteSchema]: never }

/** Carries the types of what one end writes and the other reads. The field does not exist at run time. */
export interface Typed<Written, Read> extends NoSchema {
  readonly mediaType: string
  readonly '~types'?: { readonly written: Written; readonly read: Read }
}

export type Outgoing = RequestInit & { headers: Headers }

export type Watch = (answer: Response | Promise<Response>) => void

interface Sendable {
  /** Whether a request may have no body. */
  readonly isOptional?: boolean
  /** Checks the value, and gives the request its body and that body's type. What it returns is shown how `fetch` fares. */
  readonly write: (value: unknown, request: Outgoing) => Watch | undefined
}

export interface JsonFormat extends Sendable {
  readonly kind: 'json'
  readonly content: RouteSchema
}

export interface FormFormat extends Sendable {
  readonly kind: 'form'
  readonly content: RouteSchema
  readonly styles?: QueryStyles
}

export interface MultipartFormat extends Sendable {
  readonly kind: 'multipart'
  readonly content: RouteSchema
  readonly files: readonly string[]
  readonly optionalFiles: readonly string[]
  readonly maxBytes?: number
}

/** What the client lends a format that reads a reply. */
export interface Reading {
  entry: Entry
  reply: ErrorDetails
  /** `maxResponseBytes`. */
  limit: number
  /** The typed value, as the client's options would have it, or throws. `place` starts the error's message. */
  parse: (schema: RouteSchema, json: JsonInput, place?: string) => unknown
  /** What to throw when the connection fails. */
  lost: (cause: unknown) => unknown
}

interface Receivable {
  readonly read: (response: Response, reading: Reading) => unknown
}

export interface RawFormat extends Sendable, Receivable {
  readonly kind: 'raw'
  readonly maxBytes?: number
}

export interface ItemsFormat extends Receivable {
  readonly kind: 'lines' | 'events'
  readonly content: RouteSchema
  /** Checks an item, and gives its text in the stream. */
  readonly frame: (item: unknown) => string
  /** What follows the last item. */
  readonly ending?: string
  /** The start of an item, which tells any reader that a stream which ends with it was cut off. */
  readonly unfinished: string
}

/** A request body other than plain JSON. */
export type BodyFormat<Written = unknown, Read = unknown> = Typed<Written, Read> &
  (JsonFormat | FormFormat | MultipartFormat | RawFormat)

/** A reply other than JSON. */
export type ReplyFormat<Written = unknown, Read = unknown> = Typed<Written, Read> & (RawFormat | ItemsFormat)

type FieldsOf<Format> = Format extends unknown ? Omit<Format, keyof NoSchema> : never

/** Gives a format the types that it has no fields for. */
export const typed = <Format>(fields: NoInfer<FieldsOf<Format>>): Format => fields as Format

export const isFormat = <Part>(part: Part): part is Extract<Part, { mediaType: string }> =>
  !!(part as BodyFormat | undefined)?.mediaType
