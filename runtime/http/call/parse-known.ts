import type { JsonObject } from '../../json/objects.ts'
import type { ParseResult, Schema } from '../../members/schema.ts'
import type { WithStrays } from '../../union/strays.ts'
import type { Issue } from '../../validate/issue.ts'
import { locate } from '../../validate/text-issues.ts'
import type { RouteSchema } from '../api.ts'
import { exactText, readExactly } from './exact-text.ts'

/** As `safeParseJson` for well-formed JSON, but without the keys that the schema's issues call unknown. */
export function parseKnown(
  schema: RouteSchema & WithStrays & Partial<Pick<Schema, 'validate'>>,
  text: string,
  found: Issue[],
): ParseResult<unknown> {
  const exact = readExactly(text) as JsonObject
  // Those `found` by parsing stop at 100, but a route's schema need not have `validate`.
  for (const { code, path } of (schema['~strays'] ?? schema.validate)?.(JSON.parse(text)) ?? found) {
    if (code !== 'unknown_property') continue
    const key = path.pop() as string
    delete path.reduce((parent: JsonObject, step) => parent[step] as JsonObject, exact)[key]
  }
  const result = schema.safeParseJson(exactText(exact))
  // Lines and columns are those of the text that was received. The error is made later, from these.
  if (result.issues) locate(result.issues, text)
  return result
}
