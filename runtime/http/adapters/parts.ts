// What the Express and Fastify adapters share.
import { isSchemaObject } from '../../members/expect-schema-object.ts'
import { quote } from '../../text/describe.ts'
import type { Route, RouteSchema } from '../api.ts'
import { routeMistake } from '../check-api.ts'
import { paramNames, pathMistake } from '../check-path.ts'
import { isFormat } from '../formats/format.ts'

export const isRouteSchema = (value: unknown): value is RouteSchema => isSchemaObject(value)

/** An adapter is not told a route's name in the contract. */
export const nameOf = ({ method, path }: Partial<Route>): string => (path ? `${method} ${path}` : 'validate()')

/** Throws for a mistake in the parts that are left to the code of `createHandler`, which counts on there being none. */
export function checkSharedParts(route: Partial<Route>): void {
  const { query, queryStyles, headers, body, responses = {} } = route
  const replies = Object.entries(responses).filter(([status, reply]) => isFormat(reply) || !/^\d+$/.test(status))
  const mistake = routeMistake({
    method: 'POST',
    path: '/',
    headers,
    ...(queryStyles && { query, queryStyles }),
    ...(isFormat(body) && { method: route.method ?? 'POST', body }),
    responses: { 204: null, ...Object.fromEntries(replies) },
  })
  if (mistake) throw new TypeError(`${nameOf(route)}: ${mistake}`)
}

export function checkPath(path: string): void {
  // Both routers assign parameters to an object, where this one would be lost.
  const mistake = pathMistake(path) ?? (paramNames(path).includes('__proto__') && 'A parameter cannot be :__proto__')
  if (mistake) throw new TypeError(`Path ${quote(`${path}`)}: ${mistake}`)
}

/** What follows the `?` of a request's URL, with it. */
export const searchOf = (url: string): string => /^[^?#]*([^#]*)/.exec(url)?.[1] ?? ''

/** Frameworks show an error's message to the caller, so the issues stay in its `cause`. */
export const brokenReply = (status: number | string | undefined, cause: unknown): Error =>
  Object.assign(new Error(`The reply breaks the schema for status ${status}`, { cause }), { statusCode: 500 })

/** A reply's text. */
export function writeReply(schema: RouteSchema, body: unknown, status: number | string | undefined): string {
  try {
    return schema.stringify(body)
  } catch (cause) {
    throw brokenReply(status, cause)
  }
}
