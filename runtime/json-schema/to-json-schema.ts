import type { JsonObject } from '../json/objects.ts'
import { INTEGER_RANGES } from '../jtd/jtd.ts'
import { jtdOf, type SchemaLike } from '../jtd/resolve.ts'
import { convertRoot } from './convert.ts'
import { convertLinked } from './links.ts'
import type { JsonSchemaOptions } from './options.ts'

/** A JSON Schema that accepts the same JSON values. */
export function toJsonSchema(schema: SchemaLike, options?: JsonSchemaOptions): JsonObject {
  return convertRoot({ schema: jtdOf(schema), integers: INTEGER_RANGES }, options, convertLinked)
}
