import type { Api, Route } from '../api.ts'
import type { HeadersInit } from '../headers.ts'
import type { Problem } from '../problem.ts'
import type { BodyOf, ParamsOf, QueryOf, Read, StatusOf, Written } from '../route-types.ts'

/** What a hook is told of a request. */
export interface HookInput<Context = unknown> {
  /** The route's name in the contract. */
  route: string
  request: Request
  context: Context
}

/** Each hook may return a `Response`, or a promise of one, which is then the answer. */
export interface HandlerOptions<Context = unknown> {
  /** What comes before each of the contract's paths, such as `/api`. */
  basePath?: string
  /** Default: 1 MB. */
  maxBodyBytes?: number
  /** Runs once the route is known, and before its input is read. */
  before?: (where: HookInput<Context>) => unknown
  /** Gets each 400, 413 and 415 with which a route's input is refused. */
  onInvalid?: (problem: Problem, where: HookInput<Context>) => unknown
  /** Gets the cause of each 500, and of each stream that fails. It is waited for a second at most. Default: `console.error`. */
  onError?: (error: unknown, where: { route?: string; request: Request; context?: Context }) => unknown
}

/** The rest are in `request`. */
type DeclaredHeaders<R extends Route> = R extends { headers: unknown }
  ? { headers: Read<R['headers']> }
  : { headers?: undefined }

/** What a handler is given. */
export type HandlerInput<R extends Route, Context = unknown> = DeclaredHeaders<R> & {
  params: ParamsOf<R>
  query: QueryOf<R>
  body: BodyOf<R>
  /** For its headers and signal. If the route has no `body`, its body is unread. */
  request: Request
  /** The second argument of the function that `createHandler` returns. */
  context: Context
}

/** What a handler returns. */
export type HandlerReply<R extends Route> = {
  [Key in keyof R['responses']]-?: {
    status: StatusOf<R['responses'], Key>
    headers?: HeadersInit
  } & (R['method'] extends 'HEAD'
    ? { body?: null }
    : R['responses'][Key] extends null
      ? { body?: null }
      : { body: Written<R['responses'][Key]> })
}[keyof R['responses']]

export type Handler<R extends Route, Context = unknown> = (
  input: HandlerInput<R, Context>,
) => HandlerReply<R> | Promise<HandlerReply<R>>

/** A handler for each route. */
export type Handlers<A extends Api, Context = unknown> = { [Name in keyof A]: Handler<A[Name], Context> }

export type RequestHandler<Context = unknown> = undefined extends Context
  ? (request: Request, context?: Context) => Promise<Response>
  : (request: Request, context: Context) => Promise<Response>
