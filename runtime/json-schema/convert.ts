import type { JsonObject } from '../json/objects.ts'
import { choose } from '../options.ts'
import { INTEGER_RANGES, type Jtd } from '../schema/jtd.ts'
import { lowerPart } from '../schema/lower-part.ts'
import type { DiscriminatorNode, Node, PropertiesNode, RefNode, TypeNode } from '../schema/node.ts'
import type { JsonSchemaOptions } from './options.ts'

/** The keywords that a node's metadata adds to those of its form, or replaces. */
export type Refine = (node: Node, dialect: Dialect, form: JsonObject) => JsonObject | undefined

export interface Dialect {
  /** OpenAPI has a `format` for each width of number, and 3.0 has no null type. */
  openApi?: '3.0' | '3.1'
  refine?: Refine
  link?: (node: RefNode | DiscriminatorNode) => JsonObject
}

/** Converts a root. The one for refs and discriminators is handed in, so that other schemas do not carry it. */
export type ConvertSchema = (schema: Jtd, dialect: Dialect, definitionsKeyword: string) => JsonObject

const convertUnlinked: ConvertSchema = (schema, dialect) => convertNode(lowerPart(schema, []), dialect)

export function convertRoot(
  schema: Jtd,
  options?: JsonSchemaOptions,
  convert = convertUnlinked,
  refine?: Refine,
): JsonObject {
  const target = choose('target', options?.target, Object.keys(META_SCHEMAS))
  const root = convert(
    schema,
    { openApi: target === 'openapi-3.0' ? '3.0' : undefined, refine },
    target === 'draft-2020-12' ? '$defs' : 'definitions',
  )
  // This drops the undefined keywords.
  return JSON.parse(JSON.stringify({ $schema: META_SCHEMAS[target], ...root }))
}

/** For each target. The first is the default. */
const META_SCHEMAS: Record<string, string | undefined> = {
  'draft-2020-12': 'https://json-schema.org/draft/2020-12/schema',
  'draft-07': 'http://json-schema.org/draft-07/schema#',
  'openapi-3.0': undefined,
}

/** One node and what is written inside it. Keywords that do not apply are undefined. */
export function convertNode(node: Node, dialect: Dialect): JsonObject {
  const { description, deprecated } = node.jtd.metadata ?? {}
  const form = convertForm(node, dialect)
  const schema = { ...form, ...dialect.refine?.(node, dialect, form) }
  return {
    ...(node.nullable ? orNull(schema, dialect) : schema),
    description: typeof description === 'string' ? description : undefined,
    deprecated: deprecated ? true : undefined,
  }
}

function convertForm(node: Node, dialect: Dialect): JsonObject {
  switch (node.form) {
    case 'empty':
    case 'union':
      return {}
    case 'type':
      return convertType(node, dialect)
    case 'enum':
      return { type: 'string', enum: [...node.values] }
    case 'elements':
      return { type: 'array', items: convertNode(node.item, dialect) }
    case 'values':
      return { type: 'object', additionalProperties: convertNode(node.item, dialect) }
    case 'properties':
      return convertProperties(node, dialect)
    case 'discriminator':
    case 'ref':
      return dialect.link?.(node) as JsonObject
  }
}

function convertType({ type }: TypeNode, { openApi }: Dialect): JsonObject {
  const range = INTEGER_RANGES[type]
  if (range) return { type: 'integer', format: openApi && type, minimum: range[0], maximum: range[1] }
  if (type === 'timestamp') return { type: 'string', format: 'date-time' }
  if (type === 'string' || type === 'boolean') return { type }
  return { type: 'number', format: openApi && (type === 'float32' ? 'float' : 'double') }
}

function convertProperties({ members, open }: PropertiesNode, dialect: Dialect): JsonObject {
  const all = [...members.values()]
  const required = all.filter((member) => member.required).map(({ key }) => key)
  return {
    type: 'object',
    properties: Object.fromEntries(all.map(({ key, node }) => [key, convertNode(node, dialect)])),
    required: required.length ? required : undefined,
    additionalProperties: open,
  }
}

function orNull(schema: JsonObject, { openApi }: Dialect): JsonObject {
  if (openApi !== '3.0') return { anyOf: [schema, { type: 'null' }] }
  // There `nullable` widens only a `type` beside it, and every other keyword must admit null as well.
  if (!schema.type || schema.oneOf) return { anyOf: [schema, { type: 'object', enum: [null], nullable: true }] }
  return { ...schema, enum: schema.enum && [...(schema.enum as string[]), null], nullable: true }
}
