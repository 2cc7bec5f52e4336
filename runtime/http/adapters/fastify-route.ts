import { expectSchemaObject } from '../../members/expect-schema-object.ts'
import type { Route } from '../api.ts'
import { checkQuery } from '../check-query.ts'
import { isFormat } from '../formats/format.ts'
import type { ParamsOf, Read, StatusOf, Written } from '../route-types.ts'
import { fastifyPath, hasMixedSegment } from './fastify-path.ts'
import { checkSharedParts, nameOf } from './parts.ts'

type Typed<T> = { parse: (value: unknown) => T }

type AnyFormat = { mediaType: string }

type Replies<Responses> = {
  -readonly [Key in keyof Responses as StatusOf<Responses, Key>]: Responses[Key] extends AnyFormat
    ? Typed<Written<Responses[Key]>>
    : Responses[Key]
}

/** The options of `app.route` that a route of `defineApi` stands for. */
export interface RouteOptionsOf<R extends Route> {
  method: R['method']
  url: string
  schema: {
    params: Typed<ParamsOf<R>>
    querystring: R['query']
    headers: R['headers']
    body: R['body'] extends AnyFormat ? Typed<Read<R['body']>> : R['body']
    response: Replies<R['responses']>
  }
}

/** The key under which a route's `schema` tells the plugin of its contract. Hooks would be lost to the user's own. */
export const CONTRACT: unique symbol = /* @__PURE__ */ Symbol('contract')

/** The compilers with which `fromRoute` stops the start, unless the plugin takes them away. */
export const guards: WeakSet<object> = /* @__PURE__ */ new WeakSet()

/** Stands in for `params`, since Fastify asks no compiler of a route without schemas. */
export const NO_PARAMS = { type: 'object' }

/** Turns a route of `defineApi` into options for `app.route`, to which you add the handler. */
export function fromRoute<R extends Route>(route: R): RouteOptionsOf<R> {
  const { method, path, params, query, queryStyles, headers, body, responses } = route
  // Fastify takes neither null nor undefined for a schema, and formats are the plugin's to read and write.
  const given = (schemas: object) =>
    Object.fromEntries(Object.entries(schemas).filter(([, schema]) => schema && !isFormat(schema)))
  const { url, trueNames } = fastifyPath(path)
  checkQuery(path, query, queryStyles)
  // Fastify would take a plain schema for a JSON Schema, which means something else.
  for (const [part, schema] of Object.entries(given({ params, headers, body, ...responses }))) {
    expectSchemaObject(schema, `the ${part in responses ? `reply for status ${part}` : part} of ${method} ${path}`)
  }
  checkSharedParts(route)
  const schema = {
    ...given({ params, querystring: query, headers, body, response: given(responses) }),
    [CONTRACT]: route,
  }

  const [part] = [
    (trueNames.size || hasMixedSegment(path)) && 'path',
    queryStyles && 'queryStyles',
    headers && 'headers',
    isFormat(body) && `${body.kind}() body`,
    ...Object.values(responses).map((reply) => isFormat(reply) && `${reply.kind}() reply`),
  ].filter(Boolean)
  if (!part) return { method, url, schema } as unknown as RouteOptionsOf<R>
  const validatorCompiler = (): never => {
    throw new TypeError(
      `${nameOf(route)}: The plugin is needed for its ${part}. Await app.register(jtd) before adding it`,
    )
  }
  guards.add(validatorCompiler)
  return { method, url, schema: { params: NO_PARAMS, ...schema }, validatorCompiler } as unknown as RouteOptionsOf<R>
}
