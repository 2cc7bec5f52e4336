import { stripValue } from '../convert/strip.ts'
import { decode } from '../json/decode.ts'
import type { JsonObject } from '../json/objects.ts'
import { readJson } from '../json/read.ts'
import type { ParseResult } from '../members/schema.ts'
import { modelOf } from '../schema/model-of.ts'
import { locate } from '../validate/text-issues.ts'
import type { RouteSchema } from './api.ts'

/** As `safeParseJson` for well-formed JSON, but without the keys that the schema does not know. */
export function parseKnown(schema: RouteSchema, bytes: Uint8Array): ParseResult<unknown> {
  const text = decode(bytes)
  const spelt = readJson(text, { number: (written) => written })
  const result = schema.safeParseJson(textOf(stripValue(modelOf(schema), JSON.parse(text), '', 0), spelt))
  // Lines and columns are those of the text that was received. The error is made later, from these.
  if (result.issues) locate(result.issues, text)
  return result
}

/** `spelt` has each number as its text, so its digits survive without `JsonNumber` in the bundle. */
function textOf(known: unknown, spelt: unknown): string {
  if (typeof known === 'number') return spelt as string
  if (typeof known !== 'object' || !known) return JSON.stringify(known)
  const part = (key: string): string => textOf((known as JsonObject)[key], (spelt as JsonObject)[key])
  const keys = Object.keys(known)
  return Array.isArray(known) ? `[${keys.map(part)}]` : `{${keys.map((key) => `${JSON.stringify(key)}:${part(key)}`)}}`
}
