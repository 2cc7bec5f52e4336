// Plugins such as @fastify/swagger read a route's schemas as JSON Schemas.
import type { FastifySchema } from 'fastify'
import { isObject, type JsonObject } from '../../json/objects.ts'
import { convertNode } from '../../json-schema/convert.ts'
import { withLinks } from '../../json-schema/links.ts'
import { ruleKeywords } from '../../json-schema/rule-keywords.ts'
import { modelOf } from '../../schema/model-of.ts'
import type { Node, RefNode } from '../../schema/node.ts'
import { acceptsNull, definitionOf, resolve } from '../../schema/resolve.ts'
import type { RouteSchema } from '../api.ts'
import { mapSchemaObjects, ownParsers } from './fastify-schemas.ts'
import { isRouteSchema } from './parts.ts'

const originals = /* @__PURE__ */ new WeakMap<object, RouteSchema>()

/** The schema object that `describe` was given. */
export const originalOf = (schema: RouteSchema): RouteSchema => originals.get(schema) ?? schema

/** A copy of a route's schemas, in which each schema object is a new one that also reads as JSON Schema. */
export function describeAll(schemas: FastifySchema): FastifySchema {
  const described = mapSchemaObjects(schemas, describe)
  for (const holder of [described.body, ...Object.values(described.response ?? {})]) {
    if (!isObject(holder) || !isObject(holder.content)) continue
    // @fastify/swagger does not look for definitions under `content`.
    for (const [type, media] of Object.entries(holder.content)) {
      const { schema } = Object(media)
      const definitions = isRouteSchema(schema) && Reflect.get(schema, 'definitions')
      if (definitions) holder.definitions = { ...Object(holder.definitions), [type]: { definitions } }
    }
  }
  return described
}

/** A JSON Schema to whatever lists its keys, and still a schema object to whatever calls its members. */
export function describe(given: RouteSchema, part: string): RouteSchema {
  // A second copy would be a stranger to the maps that know the first.
  if (ownParsers.has(given)) return given
  const schema = originalOf(given)
  const members = Reflect.ownKeys(schema).map((key) => [key, { value: Reflect.get(schema, key), writable: true }])
  const described = Object.create(Object.create(Object.prototype, Object.fromEntries(members)))
  originals.set(described, schema)
  const { description } = schema as { description?: string }
  return Object.assign(described, jsonSchemaOf(modelOf(schema), part), description && { description })
}

const ids = /* @__PURE__ */ new WeakMap<Node, string>()
let idCount = 0

/** Each definition has an `$id` of its own, since a document holds those of every route. */
function idOf(definition: Node): string {
  const id = ids.get(definition) ?? `jtd-${idCount++}`
  ids.set(definition, id)
  return id
}

function jsonSchemaOf(model: Node, part: string): JsonObject {
  const isParameters = part !== 'body' && part !== 'response'
  const root = isParameters || !acceptsNull(model) ? resolve(model) : model
  const used = new Map<string, RefNode>()
  const dialect = withLinks({ refine: ruleKeywords().input }, (ref) => {
    const id = idOf(definitionOf(ref))
    used.set(id, ref)
    return `${id}#`
  })
  const schema = convertNode(root, dialect)
  if (isParameters && root.form === 'properties') {
    // An array that is absent becomes `[]`.
    const needed = [...root.members.values()].filter(
      ({ required, node }) => required && resolve(node).form !== 'elements',
    )
    schema.required = needed.map(({ key }) => key)
  }
  // The map grows on the way, as definitions name others.
  const definitions = Array.from(used, ([$id, ref]) => [
    $id,
    { $id, title: ref.name, ...convertNode(definitionOf(ref), dialect) },
  ])
  if (!used.size) return schema
  // One level down, since @fastify/swagger makes a component of any schema with an `$id` but the root's definitions.
  return { ...schema, definitions: { all: { definitions: Object.fromEntries(definitions) } } }
}
