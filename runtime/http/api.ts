import type { Schema } from '../members/schema.ts'
import type { BodyFormat, ReplyFormat } from './formats/format.ts'
import type { CheckedApi, CheckedRoute } from './mistakes.ts'

export type Method = 'GET' | 'HEAD' | 'POST' | 'PUT' | 'PATCH' | 'DELETE' | 'OPTIONS'

/** The members of a schema object that a route uses. */
export type RouteSchema = Pick<
  Schema<unknown, unknown>,
  'parse' | 'safeParse' | 'safeParseJson' | 'stringify' | 'schema'
>

/** In place of a repeated key: `a,b`, or `name[]=a`. */
export type QueryStyle = 'comma' | 'brackets'

export type QueryStyles = Readonly<Record<string, QueryStyle>>

/** A schema for JSON, another format, or `null` for no body. */
export type ReplyContent = RouteSchema | ReplyFormat | null

/** The keys of `responses` that stand for several statuses. */
export type StatusClass = `${2 | 3 | 4 | 5}XX` | 'default'

/** One operation of an API. */
export interface Route {
  method: Method
  /** With parameters as in `/users/:id` or `/files/{id}.json`. */
  path: `/${string}`
  /** Without it, the path's parameters are strings. */
  params?: RouteSchema
  query?: RouteSchema
  queryStyles?: QueryStyles
  /** Request headers, by lower-case name. Others pass. */
  headers?: RouteSchema
  body?: RouteSchema | BodyFormat
  /** An exact status wins over its class, and a class over `default`. */
  responses: { [status: number]: ReplyContent } & { [Key in StatusClass]?: ReplyContent }
  /** For the OpenAPI document, as are `description`, `tags` and `deprecated`. */
  summary?: string
  description?: string
  tags?: readonly string[]
  deprecated?: boolean
}

/** Routes by name. */
export type Api = Record<string, Route>

/** Types a contract for `createClient`, `createHandler` and `toOpenApi`. A contract with mistakes does not compile. */
export function defineApi<const A extends Api>(api: A & NoInfer<CheckedApi<A>>): A {
  return api
}

/** Types one route, which a bundle can then take without the rest of its contract. */
export function defineRoute<const R extends Route>(route: R & NoInfer<CheckedRoute<R>>): R {
  return route
}

/** What a route answers with for a status, or undefined if it does not declare it. */
export function contentFor({ responses }: Pick<Route, 'responses'>, status: number): ReplyContent | undefined {
  const key = [status, `${status}`.replace(/..$/, 'XX'), 'default'].find((key) => key in responses)
  return responses[key as StatusClass]
}
