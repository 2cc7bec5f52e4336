import type { ErrorRequestHandler, Request, RequestHandler, Response } from 'express'
import { MAX_BODY_BYTES } from '../limits.ts'
import { expectSchemaObject } from '../members/expect-schema-object.ts'
import { checkByteLimit } from '../options.ts'
import { type Checked, parseBody, parseFormat } from './adapters/express-body.ts'
import { colonGuard, keepParams } from './adapters/express-params.ts'
import { needsPattern, plainPathError, refusePlainPath } from './adapters/express-path.ts'
import { queryOf } from './adapters/express-query.ts'
import { checkReplies } from './adapters/express-reply.ts'
import type { Replying } from './adapters/format-reply.ts'
import { readHeaders } from './adapters/node-request.ts'
import { checkSharedParts, isRouteSchema, nameOf, searchOf } from './adapters/parts.ts'
import type { Route, RouteSchema } from './api.ts'
import { isFormat } from './formats/format.ts'
import { invalidInput, malformedEscape, type Part, PROBLEM_TYPE, type Problem, problem } from './problem.ts'
import type { PlainParams, Read, Written } from './route-types.ts'
import { parseStrings, readPairs } from './serve/read-pairs.ts'
import { refusalIn } from './serve/read-raw.ts'

export { keepText } from './adapters/express-body.ts'
export { expressPath } from './adapters/express-path.ts'
export type { Problem } from './problem.ts'

/** The schemas of a request and of its replies. A route of `defineApi` will do. */
export type Schemas = Partial<Pick<Route, Part | 'queryStyles' | 'responses'>>

export interface ValidateRequestOptions {
  /** For a body that no parser has read before. Default: 1 MB. */
  maxBodyBytes?: number
  /** Answers a bad request, in place of the problem JSON. */
  onInvalid?: (problem: Problem, ...rest: Parameters<RequestHandler>) => unknown
}

type PartOf<S, Name extends Part, Otherwise = Request[Name]> =
  S extends Record<Name, infer Schema> ? Read<Schema> : Otherwise

type PathParams<S> = S extends { path: `${string}{${string}` } ? PlainParams<S['path']> : Request['params']

type Sent<Reply> = Reply extends { mediaType: string } ? Written<Reply> : Read<Reply>

type ReplyOf<S> = S extends { responses: infer Replies }
  ? Sent<Replies[keyof Replies]>
  : Parameters<Response['json']>[0]

type LocalsOf<S> = S extends { headers: infer Schema }
  ? Response['locals'] & { headers: Read<Schema> }
  : Response['locals']

/** A handler that comes after `validate(schemas)`. */
export type ValidatedHandler<S extends Schemas> = RequestHandler<
  PartOf<S, 'params', PathParams<S>>,
  ReplyOf<S>,
  PartOf<S, 'body'>,
  PartOf<S, 'query'>,
  LocalsOf<S>
>

const PARTS = ['params', 'query', 'headers', 'body'] as const

/** What was replaced with what, so that a second `validate` does not take a `Date` for bad JSON. */
const replacements = /* @__PURE__ */ new WeakMap<Request, { [P in Part]?: { source: unknown; data: unknown } }>()

function checkSchemas(schemas: Schemas): void {
  if (isRouteSchema(schemas)) throw new TypeError('Name the part to check, as in validate({ body: schema })')
  for (const part of PARTS) {
    if (part in schemas && !(part === 'body' && isFormat(schemas.body))) expectSchemaObject(schemas[part], part)
  }
  for (const [status, reply] of Object.entries(schemas.responses ?? {})) {
    if (reply && !isFormat(reply)) expectSchemaObject(reply, `the reply for status ${status}`)
  }
  checkSharedParts(schemas)
}

/**
 * Middleware that replaces `params`, `query` and `body` with their typed values and puts typed `headers` in
 * `res.locals`, or answers 400 with the issues. Given `responses`, it has `res.json` write with the schema for the status.
 */
export function validate<S extends Schemas>(schemas: S, options: ValidateRequestOptions = {}): ValidatedHandler<S> {
  const { maxBodyBytes: limit = MAX_BODY_BYTES, onInvalid = (refusal, _request, response) => send(response, refusal) } =
    options
  checkByteLimit('maxBodyBytes', limit)
  checkSchemas(schemas)
  const route: Partial<Route> = schemas
  const parts = PARTS.filter((part) => route[part])
  const isOwnRequest = colonGuard(route)
  const isContract = 'path' in route
  const isForPattern = needsPattern(route)

  const parse = (part: Part, source: unknown, request: Request): Checked | Promise<Checked> => {
    const { body, queryStyles } = route
    const schema = route[part] as RouteSchema
    switch (part) {
      case 'params':
        return parseStrings(schema, source)
      case 'query': {
        if (!queryStyles) return parseStrings(schema, queryOf(request, source, isContract))
        const pairs = readPairs(schema, searchOf(request.url), queryStyles)
        return pairs ? parseStrings(schema, pairs) : malformedEscape(part)
      }
      case 'headers':
        return readHeaders(schema, request.headers)
      case 'body':
        return isFormat(body)
          ? parseFormat(body, source, request, { limit, name: nameOf(route) })
          : parseBody(schema, source, request, limit)
    }
  }

  const check = async (...[request, response, next]: Parameters<RequestHandler>): Promise<unknown> => {
    if (isForPattern && request.route?.path === route.path) throw plainPathError(route)
    if (isOwnRequest?.(request) === false) return next('route')
    const replaced = replacements.get(request) ?? {}
    for (const part of parts) {
      const earlier = replaced[part]
      const source = earlier && earlier.data === request[part] ? earlier.source : request[part]
      const result = await parse(part, source, request)
      if ('status' in result) return onInvalid(result, request, response, next)
      if (result.error) return onInvalid(invalidInput(part, result.error), request, response, next)
      replaced[part] = { source, data: result.data }
    }
    replacements.set(request, replaced)
    const isInRoute = request.route?.stack.some(({ handle }: { handle: unknown }) => handle === middleware)
    for (const part of parts) {
      const { source, data: value } = replaced[part] as Record<'source' | 'data', Record<string, unknown>>
      // Express and other middleware count on `req.headers` to hold strings.
      if (part === 'headers') response.locals.headers = { ...response.locals.headers, ...value }
      else if (part === 'params' && !isInRoute) keepParams(request, source, value)
      // `query` is a getter, which takes no assignment.
      else Object.defineProperty(request, part, { value, writable: true, enumerable: true, configurable: true })
    }
    if (route.responses) checkReplies(route as Replying, response)
    return next()
  }
  // Express 4 does not look at a promise, so a rejection would end the process.
  const middleware: RequestHandler = (request, response, next) =>
    check(request, response, next).catch((error) => next(error || new Error('Rejected promise')))
  if (isForPattern) refusePlainPath(route, middleware)
  return middleware as ValidatedHandler<S>
}

function send(response: Response, refusal: Problem): void {
  response.status(refusal.status).type(PROBLEM_TYPE).send(JSON.stringify(refusal))
}

/** The `type` of each error with which body-parser refuses what a caller sent. */
const PARSER_REFUSALS = [
  'entity.parse.failed',
  'entity.verify.failed',
  'entity.too.large',
  'charset.unsupported',
  'encoding.unsupported',
  'parameters.too.many',
]

/** Error middleware that answers as `validate` does when `express.json()` or its kin refuses a body, or a raw body fails. */
export const bodyErrors: ErrorRequestHandler = (error, _request, response, next) => {
  const isFromParser = PARSER_REFUSALS.includes(error?.type) && [400, 413, 415].includes(error.status)
  const refusal = isFromParser ? problem(error.status, `Invalid body: ${error.message}`) : refusalIn(error)
  if (refusal && !response.headersSent) send(response, refusal)
  else next(error)
}
