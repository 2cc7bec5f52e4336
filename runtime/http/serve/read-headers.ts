import { isList } from '../../convert/blanks.ts'
import { type JsonObject, setMember } from '../../json/objects.ts'
import type { SafeParseResult } from '../../members/schema.ts'
import { modelOf } from '../../schema/model-of.ts'
import type { PropertiesNode } from '../../schema/node.ts'
import { resolve } from '../../schema/resolve.ts'
import type { RouteSchema } from '../api.ts'
import { parseStrings } from './read-pairs.ts'

/** Parses the headers that the schema lists. An array is a list with commas (RFC 9110, section 5.6.1). */
export function parseHeaders(
  schema: RouteSchema,
  textOf: (name: string) => string | null | undefined,
): SafeParseResult<unknown> {
  const texts: JsonObject = {}
  for (const { key, node } of (resolve(modelOf(schema)) as PropertiesNode).members.values()) {
    const text = textOf(key)
    if (typeof text !== 'string') continue
    setMember(texts, key, isList(node) ? text.split(',').flatMap((item) => item.trim() || []) : text)
  }
  return parseStrings(schema, texts)
}
