import type { ErrorRequestHandler, Request, RequestHandler, Response } from 'express'
import { MAX_BODY_BYTES } from '../limits.ts'
import { expectSchemaObject } from '../members/expect-schema-object.ts'
import type { Infer } from '../members/schema.ts'
import { checkByteLimit } from '../options.ts'
import { parseBody } from './adapters/express-body.ts'
import { colonGuard, keepParams } from './adapters/express-params.ts'
import { queryOf } from './adapters/express-query.ts'
import { checkReplies } from './adapters/express-reply.ts'
import { isRouteSchema } from './adapters/parts.ts'
import type { Route, RouteSchema } from './api.ts'
import { invalidInput, type Part, PROBLEM_TYPE, type Problem, problem } from './problem.ts'
import { parseStrings } from './serve/read-pairs.ts'

export { keepText } from './adapters/express-body.ts'
export { expressPath } from './adapters/paths.ts'
export type { Problem } from './problem.ts'

/** The schemas of a request and of its replies. A route of `defineApi` will do. */
export type Schemas = Partial<Pick<Route, Part | 'responses'>>

export interface ValidateRequestOptions {
  /** For a body that no parser has read before. Default: 1 MB. */
  maxBodyBytes?: number
  /** Answers a bad request, in place of the problem JSON. */
  onInvalid?: (problem: Problem, ...rest: Parameters<RequestHandler>) => unknown
}

type Parsed<S, Otherwise> = S extends RouteSchema ? Infer<S> : Otherwise

type PartOf<S, Name extends Part> = S extends Record<Name, infer Schema> ? Parsed<Schema, never> : Request[Name]

type ReplyOf<S> = S extends { responses: infer Replies }
  ? Parsed<Replies[keyof Replies], undefined>
  : Parameters<Response['json']>[0]

/** A handler that comes after `validate(schemas)`. */
export type ValidatedHandler<S extends Schemas> = RequestHandler<
  PartOf<S, 'params'>,
  ReplyOf<S>,
  PartOf<S, 'body'>,
  PartOf<S, 'query'>
>

const PARTS = ['params', 'query', 'body'] as const

/** What was replaced with what, so that a second `validate` does not take a `Date` for bad JSON. */
const replacements = /* @__PURE__ */ new WeakMap<Request, { [P in Part]?: { source: unknown; data: unknown } }>()

/**
 * Middleware that replaces `params`, `query` and `body` with their typed values, or answers 400 with the issues.
 * Given `responses`, it has `res.json` write with the schema for the status.
 */
export function validate<S extends Schemas>(schemas: S, options: ValidateRequestOptions = {}): ValidatedHandler<S> {
  const { maxBodyBytes = MAX_BODY_BYTES, onInvalid = (refusal, _request, response) => send(response, refusal) } =
    options
  const { responses } = schemas
  checkByteLimit('maxBodyBytes', maxBodyBytes)
  if (isRouteSchema(schemas)) throw new TypeError('Name the part to check, as in validate({ body: schema })')
  for (const part of PARTS) if (part in schemas) expectSchemaObject(schemas[part], part)
  for (const [status, schema] of Object.entries(responses ?? {})) {
    if (schema) expectSchemaObject(schema, `the reply for status ${status}`)
  }

  const isOwnRequest = colonGuard(schemas)
  const isContract = 'path' in schemas

  const check = async (...[request, response, next]: Parameters<RequestHandler>): Promise<unknown> => {
    if (isOwnRequest?.(request) === false) return next('route')
    const replaced = replacements.get(request) ?? {}
    for (const part of PARTS) {
      const schema = schemas[part] as RouteSchema | undefined
      if (!schema) continue
      const earlier = replaced[part]
      const source = earlier && earlier.data === request[part] ? earlier.source : request[part]
      const result =
        part === 'body'
          ? await parseBody(schema, source, request, maxBodyBytes)
          : parseStrings(schema, part === 'query' ? queryOf(request, source, isContract) : source)
      if ('status' in result) return onInvalid(result, request, response, next)
      if (result.error) return onInvalid(invalidInput(part, result.error), request, response, next)
      replaced[part] = { source, data: result.data }
    }
    replacements.set(request, replaced)
    const isInRoute = request.route?.stack.some(({ handle }: { handle: unknown }) => handle === middleware)
    for (const part of PARTS.filter((part) => schemas[part])) {
      const { source, data: value } = replaced[part] as Record<'source' | 'data', Record<string, unknown>>
      if (part === 'params' && !isInRoute) keepParams(request, source, value)
      // `query` is a getter, which takes no assignment.
      else Object.defineProperty(request, part, { value, writable: true, enumerable: true, configurable: true })
    }
    if (responses) checkReplies(responses, response)
    return next()
  }
  // Express 4 does not look at a promise, so a rejection would end the process.
  const middleware: RequestHandler = (request, response, next) =>
    check(request, response, next).catch((error) => next(error || new Error('Rejected promise')))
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

/** Error middleware that answers as `validate` does when `express.json()` or its kin refuses a body. */
export const bodyErrors: ErrorRequestHandler = (error, _request, response, next) => {
  const isRefusal = PARSER_REFUSALS.includes(error?.type) && [400, 413, 415].includes(error.status)
  if (isRefusal) send(response, problem(error.status, `Invalid body: ${error.message}`))
  else next(error)
}
