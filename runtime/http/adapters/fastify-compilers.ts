import type { FastifyInstance, FastifySchemaCompiler, FastifySerializerCompiler } from 'fastify'
import { strip } from '../../convert/strip.ts'
import { foundInstead } from '../../members/expect-schema-object.ts'
import type { SafeParseResult } from '../../members/schema.ts'
import { modelOf } from '../../schema/model-of.ts'
import { resolve } from '../../schema/resolve.ts'
import type { RouteSchema } from '../api.ts'
import type { Problem } from '../problem.ts'
import { parseStrings } from '../serve/read-pairs.ts'
import { parseBody } from './fastify-body.ts'
import { originalOf } from './fastify-describe.ts'
import { isThrown, writeError } from './fastify-error-reply.ts'
import { badRequest } from './fastify-errors.ts'
import { type Compiler, controllerOf, hasErrorFormatter, hasReplySerializer } from './fastify-internals.ts'
import { ownParsers, refuseStrayJtd } from './fastify-schemas.ts'
import { isRouteSchema, writeReply } from './parts.ts'

type Definition = Parameters<FastifySchemaCompiler<unknown>>[0]

/** The schemas of routes that have a `schemaErrorFormatter` of their own. */
export const formatted: WeakSet<object> = /* @__PURE__ */ new WeakSet()

/** For `setValidatorCompiler`: replaces each part of a request with its typed value, or refuses it with a 400. */
export const validatorCompiler: FastifySchemaCompiler<unknown> = (route) => compileValidator(route, false)

function compileValidator(route: Definition, hasFormatter: boolean): ReturnType<FastifySchemaCompiler<unknown>> {
  const own = ownParsers.get(route.schema as object)
  if (!own && ownParsers.has(route.schema as object)) return () => true
  const schema = schemaOf(route, route.httpPart)
  const part = (route.httpPart === 'querystring' ? 'query' : route.httpPart) as Problem['in']
  if (part === 'headers') refuseCapitals(schema)
  const parse = (value: unknown): SafeParseResult<unknown> => {
    if (part === 'body') return parseBody(schema, value, route.contentType)
    // Every request has headers that no schema lists.
    return parseStrings(schema, part === 'headers' ? strip(schema, value) : value)
  }
  return (value) => {
    const { data, error } = (own ?? parse)(value)
    if (!error) return { value: data }
    const refusal = badRequest(part, error)
    // Fastify asks a formatter only when it is given a list.
    return { error: (hasFormatter ? refusal.validation : refusal) as Error }
  }
}

/** Node gives a header's name in lower case, so any other would never be checked. */
function refuseCapitals(schema: RouteSchema): void {
  const root = resolve(modelOf(schema))
  const name = root.form === 'properties' && [...root.members.keys()].find((key) => key !== key.toLowerCase())
  if (name) throw new TypeError(`Expected the header "${name}" to be named in lower case`)
}

/** For `setSerializerCompiler`: writes each reply with the schema for its status. */
export const serializerCompiler: FastifySerializerCompiler<unknown> = (route) => {
  const schema = schemaOf(route, `reply for status ${route.httpStatus}`)
  return (body) => (isThrown(body) ? writeError(schema, body) : writeReply(schema, body, route.httpStatus))
}

function schemaOf({ schema, method, url }: Definition, what?: string): RouteSchema {
  if (isRouteSchema(schema)) return originalOf(schema)
  throw new TypeError(`Expected the ${what} of ${method} ${url} to be a JTD schema object, ${foundInstead(schema)}`)
}

const shared = /* @__PURE__ */ new WeakSet<Compiler>()

function share(ours: Compiler, theirs: Compiler): Compiler {
  if (shared.has(theirs)) return theirs
  const compiler: Compiler = (route) => {
    if (isRouteSchema(route.schema) || ownParsers.has(route.schema as object)) return ours(route)
    refuseStrayJtd(route.schema)
    return theirs(route)
  }
  shared.add(compiler)
  return compiler
}

/**
 * Takes a scope's schema objects, and leaves its other schemas to the compilers that it would have had. Fastify settles
 * on those just before it compiles a route, and builds them anew after `addSchema`, so that is the moment to step in.
 */
export function shareCompilers(scope: FastifyInstance): void {
  const controller = controllerOf(scope)
  const { setupValidator, setupSerializer } = controller
  const validator: Compiler = (route) =>
    compileValidator(route, hasErrorFormatter(scope) || formatted.has(route.schema as object))
  const serializer: Compiler = (route) => {
    if (!hasReplySerializer(scope)) return serializerCompiler(route)
    throw new TypeError('A reply cannot be checked in a scope with setReplySerializer, which bypasses every schema')
  }
  controller.setupValidator = (options) => {
    setupValidator.call(controller, options)
    controller.validatorCompiler = share(validator, controller.validatorCompiler)
  }
  controller.setupSerializer = (options) => {
    setupSerializer.call(controller, options)
    controller.serializerCompiler = share(serializer, controller.serializerCompiler)
  }
}
