import type { JsonObject } from '../json/objects.ts'
import { choose } from '../options.ts'
import { INTEGER_RANGES, type IntegerRanges, type Jtd } from './jtd.ts'
import { jtdOf, type SchemaLike } from './resolve.ts'

export interface JsonSchemaOptions {
  /** Default: `'draft-2020-12'`. */
  target?: 'draft-2020-12' | 'draft-07' | 'openapi-3.0' | (string & {})
}

export interface Conversion {
  /** The `$ref` for a definition. */
  refTo: (definition: string) => string
  integers?: IntegerRanges
  /** OpenAPI 3.0 has no null type. */
  openApi?: boolean
}

/** A JSON Schema that accepts the same JSON values. */
export function toJsonSchema(schema: SchemaLike, options?: JsonSchemaOptions): JsonObject {
  return convertRoot({ schema: jtdOf(schema), integers: INTEGER_RANGES }, options)
}

export function convertRoot(
  { schema, integers }: { schema: Jtd; integers?: IntegerRanges },
  options?: JsonSchemaOptions,
): JsonObject {
  const target = choose('target', options?.target, ['draft-2020-12', 'draft-07', 'openapi-3.0'])
  const openApi = target === 'openapi-3.0'
  const keyword = target === 'draft-2020-12' ? '$defs' : 'definitions'
  const used = new Set<string>()
  const refTo = (name: string): string => {
    used.add(name)
    return `#/${keyword}/${encodeURIComponent(name.replace(/~/g, '~0').replace(/\//g, '~1'))}`
  }
  const conversion = { refTo, integers, openApi }
  const root = convertNode(schema, conversion)
  // The set grows on the way, as definitions name others.
  const definitions = Array.from(used, (name) => [name, convertNode(schema.definitions?.[name] as Jtd, conversion)])
  if (used.size) root[keyword] = Object.fromEntries(definitions)
  const dialect =
    keyword === '$defs' ? 'https://json-schema.org/draft/2020-12/schema' : 'http://json-schema.org/draft-07/schema#'
  // This drops the undefined keywords, and shares no array with the schema.
  return JSON.parse(JSON.stringify(openApi ? root : { $schema: dialect, ...root }))
}

/** One schema and what is written inside it. Keywords that do not apply are undefined. */
export function convertNode(jtd: Jtd, conversion: Conversion): JsonObject {
  const { type, elements, values, mapping, properties, metadata } = jtd
  const range = type && conversion.integers?.[type]
  let node: JsonObject = {}
  if (range) node = { type: 'integer', minimum: range[0], maximum: range[1] }
  else if (type === 'timestamp') node = { type: 'string', format: 'date-time' }
  else if (type) node = { type: type[0] === 'f' ? 'number' : type }
  else if (jtd.enum) node = { type: 'string', enum: jtd.enum }
  else if (elements) node = { type: 'array', items: convertNode(elements, conversion) }
  else if (values) node = { type: 'object', additionalProperties: convertNode(values, conversion) }
  else if (jtd.ref !== undefined) node = { $ref: conversion.refTo(jtd.ref) }
  else if (mapping) {
    const oneOf = Object.keys(mapping).map((tag) =>
      convertNode(
        {
          ...mapping[tag],
          properties: { [jtd.discriminator as string]: { enum: [tag] }, ...mapping[tag].properties },
        },
        conversion,
      ),
    )
    node = oneOf.length ? { type: 'object', oneOf } : { not: {} }
  } else if (properties || jtd.optionalProperties) {
    const declared = { ...properties, ...jtd.optionalProperties }
    const required = Object.keys(properties ?? {})
    node = {
      type: 'object',
      properties: Object.fromEntries(Object.keys(declared).map((key) => [key, convertNode(declared[key], conversion)])),
      required: required.length ? required : undefined,
      additionalProperties: !!jtd.additionalProperties,
    }
  }
  if (jtd.nullable) {
    // In OpenAPI 3.0, `nullable` widens only a `type` beside it, and every other keyword must admit null as well.
    node = !conversion.openApi
      ? { anyOf: [node, { type: 'null' }] }
      : node.type && !mapping
        ? { ...node, enum: jtd.enum && [...jtd.enum, null], nullable: true }
        : { anyOf: [node, { type: 'object', enum: [null], nullable: true }] }
  }
  const description = typeof metadata?.description === 'string' ? metadata.description : undefined
  return { ...node, description, deprecated: metadata?.deprecated ? true : undefined }
}
