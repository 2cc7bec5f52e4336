import { rulesOf } from '../runtime/rules/rules.ts'
import { INTEGER_RANGES, type Jtd } from '../runtime/schema/jtd.ts'

/** The same checks as JSON Schema, for the peers that take it. */
export function jsonSchemaOf(jtd: Jtd): Record<string, unknown> {
  const each = (schemas: Record<string, Jtd> = {}) =>
    Object.fromEntries(Object.entries(schemas).map(([key, schema]) => [key, jsonSchemaOf(schema)]))
  const range = jtd.type && INTEGER_RANGES[jtd.type]
  let schema: Record<string, unknown> = {}
  if (jtd.ref !== undefined) schema = { $ref: `#/definitions/${jtd.ref}` }
  else if (range) schema = { type: 'integer', minimum: range[0], maximum: range[1] }
  else if (jtd.type === 'timestamp') schema = { type: 'string', format: 'date-time' }
  else if (jtd.type) schema = { type: jtd.type.startsWith('float') ? 'number' : jtd.type }
  else if (jtd.enum) schema = { type: 'string', enum: jtd.enum }
  else if (jtd.elements) schema = { type: 'array', items: jsonSchemaOf(jtd.elements) }
  else if (jtd.values) schema = { type: 'object', additionalProperties: jsonSchemaOf(jtd.values) }
  else if (jtd.mapping) {
    const variants = Object.entries(jtd.mapping).map(([tag, variant]) =>
      jsonSchemaOf({
        ...variant,
        properties: { [jtd.discriminator as string]: { enum: [tag] }, ...variant.properties },
      }),
    )
    schema = { oneOf: variants }
  } else if (jtd.properties || jtd.optionalProperties) {
    const properties = each({ ...jtd.properties, ...jtd.optionalProperties })
    schema = { type: 'object', properties, required: Object.keys(jtd.properties ?? {}), additionalProperties: false }
  }
  schema = { ...schema, ...rulesOf(jtd) }
  if (jtd.nullable)
    schema = schema.type ? { ...schema, type: [schema.type, 'null'] } : { anyOf: [schema, { type: 'null' }] }
  return jtd.definitions ? { ...schema, definitions: each(jtd.definitions) } : schema
}
