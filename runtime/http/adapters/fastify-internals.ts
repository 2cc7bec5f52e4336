// All that the plugin touches beyond Fastify's public API, which can replace a scope's compilers and its JSON parser
// but cannot add to them. What is missing here stops the start.
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'

type Fields = Record<symbol, unknown>

export type Compiler = (route: { schema: unknown; method: string; url: string }) => unknown

export interface SchemaController {
  validatorCompiler: Compiler
  serializerCompiler: Compiler
  setupValidator(options: unknown): void
  setupSerializer(options: unknown): void
}

export type ParserDone = (failure: unknown, value?: unknown) => void

export interface Parser {
  fn(request: FastifyRequest, payload: unknown, done: ParserDone): unknown
}

type Step = (request: FastifyRequest, reply: FastifyReply) => void

export interface Parsers {
  getParser(contentType: unknown): Parser | undefined
  run(contentType: unknown, handler: Step, request: FastifyRequest, reply: FastifyReply): void
}

function keyOf(owner: object | null, name: string): symbol | undefined {
  if (!owner) return undefined
  const own = Object.getOwnPropertySymbols(owner).find(({ description }) => description === `fastify.${name}`)
  return own ?? keyOf(Object.getPrototypeOf(owner), name)
}

function read<T>(scope: FastifyInstance, name: string, methods: string[] = []): T {
  const key = keyOf(scope, name)
  const value = key && (scope as unknown as Fields)[key]
  if (key && methods.every((method) => typeof Object(value)[method] === 'function')) return value as T
  throw new Error(`unplugin-jtd needs Fastify 4.29 or 5, and cannot reach the ${name} of Fastify ${scope.version}`)
}

export const controllerOf = (scope: FastifyInstance): SchemaController =>
  read(scope, 'schemaController', ['setupValidator', 'setupSerializer'])

export const parsersOf = (scope: FastifyInstance): Parsers => read(scope, 'contentTypeParser', ['getParser', 'run'])

export const childrenOf = (scope: FastifyInstance): FastifyInstance[] => read(scope, 'children')

export const hasErrorFormatter = (scope: FastifyInstance): boolean => Boolean(read(scope, 'schemaErrorFormatter'))

export const hasReplySerializer = (scope: FastifyInstance): boolean => Boolean(read(scope, 'replySerializerDefault'))

/** Sets an error handler that does not count as the scope's one, so that the user's own draws no warning. */
export function addErrorHandler(
  scope: FastifyInstance,
  handler: (error: unknown, request: FastifyRequest, reply: FastifyReply) => void,
): void {
  const fields = scope as unknown as Fields
  const key = keyOf(scope, 'errorHandlerAlreadySet')
  const wasSet = key && fields[key]
  if (key) fields[key] = false
  scope.setErrorHandler(handler)
  if (key) fields[key] = wasSet
}

/** Whether what is about to be sent was thrown, which need not be an `Error`. */
export function isFailing(reply: FastifyReply): boolean {
  const key = keyOf(reply, 'reply.isError')
  return !!key && !!(reply as unknown as Fields)[key]
}

/** Hands an error to the next handler. If it were thrown again, one that is no `Error` would be sent as a 200. */
export function passOn(reply: FastifyReply, error: unknown): void {
  const key = keyOf(reply, 'reply.isError')
  if (key) Object.assign(reply, { [key]: true })
  reply.send(key || error instanceof Error ? error : Object.assign(new Error(), error))
}
