import type { JsonObject } from '../../json/objects.ts'
import { modelOf } from '../../schema/model-of.ts'
import { resolve } from '../../schema/resolve.ts'
import { describe } from '../../text/describe.ts'
import type { Api, ReplyContent, Route } from '../api.ts'
import { checkApi } from '../check-api.ts'
import { labelOf, paramNames, shapeOf } from '../check-path.ts'
import { isFormat } from '../formats/format.ts'
import { PROBLEM_TYPE } from '../problem.ts'
import { isName, segmentsOf } from '../router.ts'
import { Components, refTo } from './components.ts'
import { contentOf } from './content.ts'
import { parametersOf } from './parameters.ts'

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
    in: { type: 'string', enum: ['params', 'query', 'headers', 'body'] },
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
const OWN_STATUSES = ['400', '413', '415', '500', '4XX', '5XX', 'default']

/** The contract as an OpenAPI 3.1 document. */
export function toOpenApi(api: Api, { title, version, description, servers }: OpenApiOptions): OpenApiDocument {
  checkApi(api)
  for (const [name, value] of Object.entries({ title, version })) {
    if (typeof value !== 'string') throw new TypeError(`Expected ${name} to be a string, found ${describe(value)}`)
  }
  const components = new Components()
  const problem = { [PROBLEM_TYPE]: { schema: { $ref: refTo(components.add('ProblemDetails', PROBLEM)) } } }

  const responsesOf = ({ method, responses }: Route, operationId: string): JsonObject => {
    const declared = Object.entries(responses).map(([status, schema]) => {
      const description = descriptionOf(schema) ?? (status === 'default' ? 'Any other status' : `Status ${status}`)
      if (method === 'HEAD') return [status, { description }]
      const body = schema && contentOf(schema, `${operationId}Response${status.replace('d', 'D')}`, components)
      const content = { ...body, ...(OWN_STATUSES.includes(status) && problem) }
      return [status, { description, content: Object.keys(content).length ? content : undefined }]
    })
    return Object.fromEntries(
      'default' in responses ? declared : [...declared, ['default', { description: 'A problem', content: problem }]],
    )
  }

  const paths: OpenApiDocument['paths'] = {}
  // OpenAPI forbids two paths that differ only in their parameters' names, so the first lends its names to the rest.
  const firstPaths = new Map<string, string>()
  for (const [operationId, route] of Object.entries(api)) {
    const path = firstPaths.get(shapeOf(route.path)) ?? route.path
    firstPaths.set(shapeOf(path), path)
    const parameters = parametersOf(route, paramNames(path), components)
    const template = templateFor(path)
    paths[template] ??= {}
    paths[template][route.method.toLowerCase()] = {
      operationId,
      summary: route.summary,
      description: route.description,
      tags: route.tags,
      deprecated: route.deprecated,
      parameters: parameters.length ? parameters : undefined,
      requestBody: route.body && {
        required: !(isFormat(route.body) && route.body.isOptional),
        content: contentOf(route.body, `${operationId}Body`, components),
      },
      responses: responsesOf(route, operationId),
    }
  }
  components.nameRoots()
  const schemas = Object.fromEntries(components.schemas)
  const document = { openapi: '3.1.0', info: { title, version, description }, servers, paths, components: { schemas } }
  // This drops the undefined fields, and shares nothing with the contract.
  return JSON.parse(JSON.stringify(document))
}

function templateFor(path: string): string {
  const written = (piece: string, index: number): string => (isName(index) ? `{${piece}}` : encodeURI(piece))
  return (
    segmentsOf(path)
      .map(({ pieces }) => pieces.map(written).join(''))
      .join('/') + labelOf(path)
  )
}

function descriptionOf(content: ReplyContent): string | undefined {
  const schema = isFormat(content) ? content.kind !== 'raw' && content.content : content
  const root = schema && modelOf(schema)
  const text = root && (root.jtd.metadata?.description ?? resolve(root).jtd.metadata?.description)
  return typeof text === 'string' ? text : undefined
}
