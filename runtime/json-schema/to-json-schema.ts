import type { JsonObject } from '../json/objects.ts'
import { prepareSchema } from '../rules/prepare.ts'
import type { SchemaLike } from '../schema/model-of.ts'
import { asKeywords } from './as-keywords.ts'
import { convertRoot } from './convert.ts'
import type { JsonSchemaOptions } from './options.ts'
import { convertWithRules, ruleKeywords } from './rule-keywords.ts'

/** A JSON Schema that accepts the JSON that parsing accepts. An invalid plain schema throws `InvalidSchemaError`. */
export function toJsonSchema(schema: SchemaLike, options?: JsonSchemaOptions): JsonObject {
  const jtd = 'schema' in schema ? schema.schema : prepareSchema(schema)
  return convertRoot(jtd, options, convertWithRules, ruleKeywords(asKeywords).input)
}
