import { nodeOfMember } from '../convert/map-parts.ts'
import type { JsonObject } from '../json/objects.ts'
import { modelOf } from '../schema/model-of.ts'
import type { Node } from '../schema/node.ts'
import { resolve } from '../schema/resolve.ts'
import { describe } from '../text/describe.ts'
import type { Api, Route, RouteSchema } from './api.ts'
import { checkApi, paramNames, shapeOf } from './check-api.ts'
import { isObjectNode } from './check-query.ts'
import { Components, refTo } from './components.ts'
import { PROBLEM_TYPE } from './problem.ts'

export interface OpenApiOptions {
  title: string
  version: string
  description?: string
  /** Where the API is served, with any base path. */
  servers?: readonly { url: string; description?: string }[]
}

export type OpenApiDocument = {
  openapi: string
  info: { title: string; version: string; description?: string }
  servers?: { url: string; description?: string }[]
  paths: Record<string, Record<string, JsonObject>>
  components: { schemas: Record<string, JsonObject> }
}

const TEXT = { type: 'string' }
const TEXTS = { type: 'array', items: TEXT }

const PROBLEM = {
  type: 'object',
  description: 'RFC 9457 problem details',
  properties: {
    type: TEXT,
    title: TEXT,
    status: { type: 'integer' },
    detail: TEXT,
    in: { type: 'string', enum: ['params', 'query', 'body'] },
    issues: {
      type: 'array',
      items: {
        type: 'object',
        properties: {
          code: TEXT,
          message: TEXT,
          path: { type: 'array', items: { type: ['string', 'integer'] } },
          instancePath: TEXTS,
          schemaPath: TEXTS,
        },
        required: ['code', 'message', 'path', 'instancePath', 'schemaPath'],
      },
    },
  },
  required: ['type', 'title', 'status'],
}

/** The statuses that `createHandler` may answer with by itself, once it has found the route. */
const OWN_STATUSES = ['400', '413', '415', '500']

/** The contract as an OpenAPI 3.1 document. */
export function toOpenApi(api: Api, { title, version, description, servers }: OpenApiOptions): OpenApiDocument {
  checkApi(api)
  for (const [name, value] of Object.entries({ title, version })) {
    if (typeof value !== 'string') throw new TypeError(`Expected ${name} to be a string, found ${describe(value)}`)
  }
  const components = new Components()
  const problem = { [PROBLEM_TYPE]: { schema: { $ref: refTo(components.add('ProblemDetails', PROBLEM)) } } }
  const json = (schema: RouteSchema, use: string) => ({ 'application/json': { schema: components.refer(schema, use) } })

  const responsesOf = ({ method, responses }: Route, operationId: string): JsonObject => {
    const declared = Object.entries(responses).map(([status, schema]) => {
      const description = descriptionOf(schema) ?? `Status ${status}`
      if (method === 'HEAD') return [status, { description }]
      const body = schema && json(schema, `${operationId}Response${status}`)
      const content = { ...body, ...(OWN_STATUSES.includes(status) && problem) }
      return [status, { description, content: Object.keys(content).length ? content : undefined }]
    })
    return { ...Object.fromEntries(declared), default: { description: 'A problem', content: problem } }
  }

  const paths: OpenApiDocument['paths'] = {}
  // OpenAPI forbids two paths that differ only in their parameters' names, so the first lends its names to the rest.
  const firstPaths = new Map<string, string>()
  for (const [operationId, route] of Object.entries(api)) {
    const path = firstPaths.get(shapeOf(route.path)) ?? route.path
    firstPaths.set(shapeOf(path), path)
    const parameters = [...pathParameters(route, paramNames(path), components), ...queryParameters(route, components)]
    const template = encodeURI(path).replace(/\/:([^/]+)/g, '/{$1}')
    paths[template] ??= {}
    paths[template][route.method.toLowerCase()] = {
      operationId,
      summary: route.summary,
      description: route.description,
      tags: route.tags,
      deprecated: route.deprecated,
      parameters: parameters.length ? parameters : undefined,
      requestBody: route.body && { required: true, content: json(route.body, `${operationId}Body`) },
      responses: responsesOf(route, operationId),
    }
  }
  components.nameRoots()
  const schemas = Object.fromEntries(components.schemas)
  const document = { openapi: '3.1.0', info: { title, version, description }, servers, paths, components: { schemas } }
  // This drops the undefined fields, and shares nothing with the contract.
  return JSON.parse(JSON.stringify(document))
}

function descriptionOf(schema: RouteSchema | null): string | undefined {
  const root = schema && modelOf(schema)
  const text = root && (root.jtd.metadata?.description ?? resolve(root).jtd.metadata?.description)
  return typeof text === 'string' ? text : undefined
}

function parameter(name: string, place: string, required: boolean, schema: JsonObject): JsonObject {
  return { name, in: place, required, description: schema.description, deprecated: schema.deprecated, schema }
}

function pathParameters({ path, params }: Route, shownNames: string[], components: Components): JsonObject[] {
  const root = modelOf(params ?? { schema: { values: { type: 'string' } } })
  return paramNames(path).map((name, index) =>
    parameter(shownNames[index], 'path', true, components.convert(nodeOfMember(root, {}, name) as Node)),
  )
}

function queryParameters({ query }: Route, components: Components): JsonObject[] {
  if (!query) return []
  const root = modelOf(query)
  const object = resolve(root)
  if (object.form !== 'properties') {
    // A map or a union has no fixed keys. An exploded object spreads whichever it has over the query.
    return [{ name: 'query', in: 'query', style: 'form', explode: true, schema: components.convert(root) }]
  }
  // An array that is left out is read as an empty one.
  return [...object.members.values()].map(({ key, node, required }) => ({
    ...parameter(key, 'query', required && resolve(node).form !== 'elements', components.convert(node)),
    ...(isObjectNode(resolve(node)) && { style: 'deepObject', explode: true }),
  }))
}
