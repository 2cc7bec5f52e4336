import { expectSchemaObject } from '../../members/expect-schema-object.ts'
import type { Route } from '../api.ts'
import { checkQuery } from '../check-query.ts'
import type { ParamsOf } from '../route-types.ts'
import { fastifyPath } from './paths.ts'

type Typed<T> = { parse: (value: unknown) => T }

/** The options of `app.route` that a route of `defineApi` stands for. */
export interface RouteOptionsOf<R extends Route> {
  method: R['method']
  url: string
  schema: {
    params: Typed<ParamsOf<R>>
    querystring: R['query']
    body: R['body']
    response: { -readonly [Status in keyof R['responses']]: R['responses'][Status] }
  }
}

/** Turns a route of `defineApi` into options for `app.route`, to which you add the handler. */
export function fromRoute<R extends Route>({ method, path, params, query, body, responses }: R): RouteOptionsOf<R> {
  // Fastify takes neither null nor undefined for a schema.
  const given = (schemas: object) => Object.fromEntries(Object.entries(schemas).filter(([, schema]) => schema))
  const schema = given({ params, querystring: query, body, response: given(responses) })
  const { url, trueNames } = fastifyPath(path)
  checkQuery(path, query)
  // Fastify would take a plain schema for a JSON Schema, which means something else.
  for (const [part, schema] of Object.entries(given({ params, body, ...responses }))) {
    expectSchemaObject(schema, `the ${part in responses ? `reply for status ${part}` : part} of ${method} ${path}`)
  }
  return { method, url, schema, ...(trueNames.size && { preParsing: renaming(trueNames) }) } as RouteOptionsOf<R>
}

/** A hook that gives parameters their names in the contract. It takes the place that a route's own hooks want least. */
function renaming(trueNames: Map<string, string>) {
  return (request: { params: object }, _reply: unknown, _payload: unknown, done: () => void): void => {
    const entries = Object.entries(request.params).map(([name, text]) => [trueNames.get(name) ?? name, text])
    request.params = Object.fromEntries(entries)
    done()
  }
}
