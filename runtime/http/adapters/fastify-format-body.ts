// A body in one of a contract's formats is read as `createHandler` reads it, and by none of the scope's parsers.
import type { FastifyReply, FastifyRequest } from 'fastify'
import type { JsonObject } from '../../json/objects.ts'
import type { BodyFormat } from '../formats/format.ts'
import { essenceOf, typesIn } from '../formats/media-type.ts'
import type { Outcome } from '../problem.ts'
import { describe } from './fastify-describe.ts'
import { refusalError } from './fastify-errors.ts'
import type { Parsers } from './fastify-internals.ts'
import { ownParsers } from './fastify-schemas.ts'
import { type NodeStream, readFormat } from './node-request.ts'

const outcomes = /* @__PURE__ */ new WeakMap<FastifyRequest, Outcome>()

/** Has a scope's parsers pass over the bodies that are read here. */
export function skipReadBodies(parsers: Parsers): void {
  const run = parsers.run.bind(parsers)
  parsers.run = (type, handler, request, reply) =>
    outcomes.has(request) ? handler(request, reply) : run(type, handler, request, reply)
}

/** `read` is for `preParsing`. `refuse` is for `preValidation`, so that a hook's 401 precedes a 400. */
export function bodyHooks(format: BodyFormat) {
  return {
    async read(request: FastifyRequest, _reply: FastifyReply, payload: NodeStream): Promise<void> {
      // An earlier hook that listens in has set the stream flowing.
      if (payload.readableFlowing) payload.pause()
      const outcome = await readFormat(format, payload, {
        headers: request.raw.headers,
        limit: request.routeOptions.bodyLimit,
        // Fastify asks this of a hook that inflates a body.
        isDecoded: 'receivedEncodedLength' in payload,
      })
      outcomes.set(request, outcome)
      request.body = outcome.data
    },
    async refuse(request: FastifyRequest): Promise<void> {
      const { refusal } = outcomes.get(request) as Outcome
      if (!refusal) return
      const error = refusalError(refusal)
      if (!refusal.issues || !request.routeOptions.attachValidation) throw error
      request.validationError = error as FastifyRequest['validationError']
    },
  }
}

const file = (): JsonObject => ({ type: 'string', format: 'binary' })

/** The route's `schema.body`, for plugins such as @fastify/swagger. It checks nothing a second time. */
export function describeFormat(format: BodyFormat): JsonObject {
  const schema = format.kind === 'raw' ? file() : (describe(format.content, 'body') as unknown as JsonObject)
  if (format.kind === 'multipart') {
    const files = [...format.files, ...format.optionalFiles].map((name) => [name, file()])
    schema.properties = { ...(schema.properties as object), ...Object.fromEntries(files) }
    schema.required = [schema.required ?? [], format.files].flat()
  }
  // Fastify 4 would take a schema with neither of these for a list of properties.
  if (!schema.type) schema.properties ??= {}
  ownParsers.set(schema, undefined)
  const content = Object.fromEntries(typesIn(format.mediaType).map((type) => [essenceOf(type), { schema }]))
  // @fastify/swagger does not look for definitions under `content`.
  return { content, ...(!!schema.definitions && { definitions: { body: { definitions: schema.definitions } } }) }
}
