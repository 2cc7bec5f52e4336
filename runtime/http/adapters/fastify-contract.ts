// The parts of a contract that Fastify's schemas cannot express, as hooks of the route.
import type { FastifyInstance, FastifyRequest, FastifySchema, RouteOptions } from 'fastify'
import type { QueryStyles, Route, RouteSchema } from '../api.ts'
import { membersOfQuery } from '../check-query.ts'
import { isFormat } from '../formats/format.ts'
import { malformedEscape } from '../problem.ts'
import { segmentsOf } from '../router.ts'
import { readPairs } from '../serve/read-pairs.ts'
import { describeAll } from './fastify-describe.ts'
import { refusalError } from './fastify-errors.ts'
import { bodyHooks, describeFormat } from './fastify-format-body.ts'
import { fastifyPath, type Mounted, refuseRivals } from './fastify-path.ts'
import { CONTRACT, guards, NO_PARAMS } from './fastify-route.ts'
import { ownParsers } from './fastify-schemas.ts'
import { streamReplies } from './fastify-stream.ts'
import { type NodeHeaders, readHeaders } from './node-request.ts'
import { nameOf, searchOf } from './parts.ts'

export const contractOf = (schema: FastifySchema | undefined): Route | undefined =>
  (schema as { [CONTRACT]?: Route } | undefined)?.[CONTRACT]

/** The routes of each app, by their method, prefix and constraints. */
const mounted = /* @__PURE__ */ new WeakMap<object, Map<string, Mounted[]>>()

function noteRoute(scope: FastifyInstance, options: RouteOptions, route: Route): void {
  const groups = mounted.get(scope.server) ?? new Map<string, Mounted[]>()
  const key = JSON.stringify([options.method, scope.prefix, options.constraints])
  const others = groups.get(key) ?? []
  const own = { route, segments: segmentsOf(route.path) }
  for (const other of others) refuseRivals(own, other)
  mounted.set(scope.server, groups.set(key, [...others, own]))
}

/** Fastify 4 starts the query at a semicolon, unless it is told not to. */
function refuseSemicolon({ initialConfig }: FastifyInstance, route: Route): void {
  const { routerOptions } = initialConfig as { routerOptions?: { useSemicolonDelimiter?: boolean } }
  const isDelimiter = routerOptions?.useSemicolonDelimiter || initialConfig.useSemicolonDelimiter
  if (isDelimiter && fastifyPath(route.path).url.includes(';')) {
    throw new TypeError(`${nameOf(route)}: A path ends at ";" unless Fastify is given useSemicolonDelimiter: false`)
  }
}

/** Completes the options that `fromRoute` gave. Its arrays and its schema are shared with the HEAD route, so they are copied. */
export function applyContract(scope: FastifyInstance, options: RouteOptions, route: Route): void {
  const { query, queryStyles, headers, body } = route
  refuseSemicolon(scope, route)
  noteRoute(scope, options, route)
  if (guards.has(options.validatorCompiler as object)) options.validatorCompiler = undefined
  // The copy has no contract, so a plugin that is registered twice adds no hook twice.
  const schema = describeAll(options.schema as FastifySchema)
  if (schema.params === NO_PARAMS) delete schema.params
  options.schema = schema
  const append = (name: 'preParsing' | 'preValidation', hook: unknown): void => {
    Object.assign(options, { [name]: [options[name] ?? [], hook].flat() })
  }
  const prepend = (hook: unknown): void => {
    Object.assign(options, { onRequest: [hook, options.onRequest ?? []].flat() })
  }

  const { trueNames } = fastifyPath(route.path)
  if (trueNames.size) prepend(renaming(trueNames))
  if (Object.values(route.responses).some(isFormat)) prepend(streamReplies(route))
  if (query && queryStyles) append('preValidation', styling(query, queryStyles))
  if (headers && schema.headers) ownParsers.set(schema.headers, headersParser(headers))
  if (isFormat(body)) {
    const { read, refuse } = bodyHooks(body)
    schema.body = describeFormat(body)
    append('preParsing', read)
    append('preValidation', refuse)
  }
}

function renaming(trueNames: Map<string, string>) {
  return async (request: FastifyRequest): Promise<void> => {
    const entries = Object.entries(request.params as object).map(([name, text]) => [trueNames.get(name) ?? name, text])
    request.params = Object.fromEntries(entries)
  }
}

/** Fastify's parser has decoded the commas, so the validator is given the pairs as they were sent. */
function styling(query: RouteSchema, styles: QueryStyles) {
  return async (request: FastifyRequest): Promise<void> => {
    const pairs = readPairs(query, searchOf(request.url), styles)
    if (!pairs) throw refusalError(malformedEscape('query'))
    request.query = pairs
  }
}

function headersParser(schema: RouteSchema) {
  // Fastify lays the result over the headers that were sent, where a blank one that counts as absent would show through.
  const absent = Object.fromEntries(membersOfQuery(schema).map(([name]) => [name, undefined]))
  return (sent: unknown) => {
    const { data, error } = readHeaders(schema, sent as NodeHeaders)
    return error ? { error } : { data: { ...(sent as object), ...absent, ...(data as object) } }
  }
}
