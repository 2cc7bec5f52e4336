// Where a Fastify route keeps its schemas, and which of them are ours.
import type { FastifySchema } from 'fastify'
import { isObject } from '../../json/objects.ts'
import { PLUGIN_DID_NOT_RUN } from '../../members/expect-schema-object.ts'
import type { ValidationError } from '../../validate/issue.ts'
import type { RouteSchema } from '../api.ts'
import { isRouteSchema } from './parts.ts'

const REQUEST_PARTS = ['params', 'querystring', 'query', 'headers', 'body']

type Parse = (value: unknown) => { data?: unknown; error?: ValidationError }

/** The schemas of a contract's route that are parsed in a way of their own, or were parsed before and need nothing. */
export const ownParsers: WeakMap<object, Parse | undefined> = /* @__PURE__ */ new WeakMap()

const mapValues = (object: object, map: (value: unknown, key: string) => unknown): object =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value, key)]))

/** A copy of a route's schemas, with each schema object replaced. */
export function mapSchemaObjects(
  schemas: FastifySchema,
  replace: (schema: RouteSchema, part: string) => unknown,
): FastifySchema {
  const visit = (schema: unknown, part: string): unknown => {
    if (isRouteSchema(schema)) return replace(schema, part)
    if (!isObject(schema) || !isObject(schema.content)) return schema
    const content = mapValues(schema.content, (media) =>
      isObject(media) && isRouteSchema(media.schema) ? { ...media, schema: replace(media.schema, part) } : media,
    )
    return { ...schema, content }
  }
  return mapValues(schemas, (value, part) => {
    if (part === 'response' && isObject(value)) return mapValues(value, (reply) => visit(reply, part))
    return REQUEST_PARTS.includes(part) ? visit(value, part) : value
  })
}

export function hasSchemaObject(schemas: FastifySchema | undefined): boolean {
  let found = false
  mapSchemaObjects(schemas ?? {}, () => {
    found = true
  })
  return found
}

const JTD_KEYWORDS = ['elements', 'values', 'optionalProperties', 'mapping', 'ref']

const isPlain = (value: unknown): value is Record<string, unknown> =>
  Array.isArray(value) || (isObject(value) && Object.getPrototypeOf(value) === Object.prototype)

const JTD_TYPE = /^(timestamp|float(32|64)|u?int(8|16|32))$/

/** A keyword or a type that JSON Schema lacks. Without one, `{ properties: … }` is valid in both languages. */
function wordOfJtd(root: Record<string, unknown>): string | undefined {
  // The set grows on the way.
  const schemas = new Set([root])
  for (const schema of schemas) {
    if (typeof schema.type === 'string' && JTD_TYPE.test(schema.type)) return schema.type
    if ('type' in schema) continue
    const keyword = JTD_KEYWORDS.find((name) => name in schema)
    if (keyword) return keyword
    for (const member of Object.values(schema.properties ?? {})) if (isPlain(member)) schemas.add(member)
  }
  return undefined
}

/** Refuses JTD on its way to a JSON Schema compiler. Fastify's serializer would take it to allow anything. */
export function refuseStrayJtd(schema: unknown): void {
  if (!isPlain(schema)) return
  const keyword = wordOfJtd(schema)
  if (keyword) {
    throw new TypeError(`Expected a JTD schema object, found plain JSON with "${keyword}". ${PLUGIN_DID_NOT_RUN}`)
  }
  // The set grows on the way.
  const parts = new Set<unknown>([schema])
  for (const part of parts) {
    if (isRouteSchema(part)) {
      throw new TypeError('A JTD schema object cannot be a part of a JSON Schema. Write the whole schema in JTD')
    }
    if (isPlain(part)) for (const child of Object.values(part)) parts.add(child)
  }
}
