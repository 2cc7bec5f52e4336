import type { JsonObject } from '../../json/objects.ts'
import type { ParseResult, Schema } from '../../members/schema.ts'
import { locate } from '../../validate/text-issues.ts'
import type { RouteSchema } from '../api.ts'
import { exactText, readExactly } from './exact-text.ts'

/** As `safeParseJson` for well-formed JSON, but without the keys that the schema's issues call unknown. */
export function parseKnown(schema: RouteSchema, text: string): ParseResult<unknown> {
  const json = JSON.parse(text)
  const exact = readExactly(text) as JsonObject
  // `safeParse` stops at 100 issues, but is all that a route's schema is sure to have.
  for (const { code, path } of (schema as Schema).validate?.(json) ?? schema.safeParse(json).issues ?? []) {
    if (code !== 'unknown_property') continue
    const key = path.pop() as string
    delete path.reduce((parent: JsonObject, step) => parent[step] as JsonObject, exact)[key]
  }
  const result = schema.safeParseJson(exactText(exact))
  // Lines and columns are those of the text that was received. The error is made later, from these.
  if (result.issues) locate(result.issues, text)
  return result
}
