// `metadata.rules`: what JTD cannot say, under JSON Schema's names.
import type { Jtd } from '../schema/jtd.ts'

export type Format = 'email' | 'uri' | 'uuid' | 'date'

/** Text keeps the digits of a bound on a `bigint` or a `JsonNumber`. */
export type Bound = number | string

/** Text for all of a schema's issues, or texts by rule or code. */
export type Message = string | Record<string, string>

/** A definition whose properties an object takes. */
export type Base = string | { ref: string; pick?: string[]; omit?: string[]; partial?: boolean }

/** The rules that test a value. */
export interface Limits {
  minLength: number
  maxLength: number
  pattern: string
  format: Format
  integer: boolean
  minimum: Bound
  exclusiveMinimum: Bound
  maximum: Bound
  exclusiveMaximum: Bound
  enum: (number | boolean)[]
  minItems: number
  maxItems: number
  uniqueItems: boolean
}

export interface Rules extends Partial<Limits> {
  anyOf?: Jtd[]
  default?: unknown
  extends?: Base | Base[]
  message?: Message
}

const NONE: Rules = {}

/** The rules of a checked schema. A `rules` that is someone else's has none of these names, and so reads as empty. */
export const rulesOf = (jtd: Jtd): Rules => jtd.metadata?.rules ?? NONE
