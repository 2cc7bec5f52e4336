import { stripValue } from '../../convert/strip.ts'
import type { ParseResult } from '../../members/schema.ts'
import { modelOf } from '../../schema/model-of.ts'
import { locate } from '../../validate/text-issues.ts'
import type { RouteSchema } from '../api.ts'
import { exactText, readSpelt } from './exact-text.ts'

/** As `safeParseJson` for well-formed JSON, but without the keys that the schema does not know. */
export function parseKnown(schema: RouteSchema, text: string): ParseResult<unknown> {
  const result = schema.safeParseJson(exactText(stripValue(modelOf(schema), JSON.parse(text), '', 0), readSpelt(text)))
  // Lines and columns are those of the text that was received. The error is made later, from these.
  if (result.issues) locate(result.issues, text)
  return result
}
