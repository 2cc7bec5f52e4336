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
  received = text,
): ParseResult<unknown> {
  const exact = readExactly(text) as JsonObject
  const issues = (schema['~strays'] ?? schema.validate)?.(JSON.parse(text)) ?? schema.safeParseJson(text).issues
  for (const { code, path } of issues as Issue[]) {
    if (code !== 'unknown_property') continue
    const key = path.pop() as string
    delete path.reduce((parent: JsonObject, step) => parent[step] as JsonObject, exact)[key]
  }
  const known = exactText(exact)
  const result = schema.safeParseJson(known)
  if (!result.issues) return result
  // A route's schema need not have `validate`, and the issues of parsing come 100 at a time.
  if (known !== text) return parseKnown(schema, known, received)
  // Lines and columns are those of the text that was received. The error is made later, from these.
  locate(result.issues, received)
  return result
}
