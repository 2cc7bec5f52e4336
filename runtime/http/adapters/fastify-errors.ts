import type { FastifyReply, FastifyRequest, FastifySchemaValidationError } from 'fastify'
import type { Issue, ValidationError } from '../../validate/issue.ts'
import { invalidInput, PROBLEM_TYPE, type Problem, problem } from '../problem.ts'
import { refusalIn } from '../serve/read-raw.ts'
import { passOn } from './fastify-internals.ts'
import { hasSchemaObject } from './fastify-schemas.ts'

/** The problem behind each `refusalError`, and each `error.validation`, which a `schemaErrorFormatter` puts on an error of its own. */
const problems = /* @__PURE__ */ new WeakMap<object, Problem>()

const pointerTo = (keys: string[]): string =>
  keys.map((key) => `/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`).join('')

function toValidation({ code, message, path, instancePath, schemaPath }: Issue): FastifySchemaValidationError {
  const params = path.length > instancePath.length ? { missingProperty: path.at(-1) } : {}
  return {
    keyword: code,
    instancePath: pointerTo(instancePath),
    schemaPath: `#${pointerTo(schemaPath)}`,
    params,
    message,
  }
}

/** The error for a part of a request that breaks its schema, with the fields that Fastify documents. */
export function badRequest(part: Problem['in'], error: ValidationError): ValidationError & { validation: object[] } {
  const refusal = invalidInput(part, error)
  const validation = (refusal.issues ?? []).map(toValidation)
  problems.set(validation, refusal)
  return Object.assign(error, { message: refusal.detail, statusCode: 400, problem: refusal, validation })
}

/** The error for a refusal of the code that is shared with `createHandler`. */
export function refusalError(refusal: Problem): Error {
  const error = Object.assign(new Error(refusal.detail), { statusCode: refusal.status })
  problems.set(error, refusal)
  const validation = refusal.issues?.map(toValidation)
  return Object.assign(error, validation && { code: 'FST_ERR_VALIDATION', validation, validationContext: refusal.in })
}

/** The refusal of a contract's own, which a raw body makes only as the handler reads it. */
const sharedRefusal = (error: unknown): Problem | undefined => problems.get(error as object) ?? refusalIn(error)

/** Fastify's family of codes for its content-type parsers. Its minor versions add to it. */
const PARSER_CODE_PREFIX = 'FST_ERR_CTP_'

/** The RFC 9457 body for an error that refuses a request's input, or undefined for any other error. */
export function problemOf(error: unknown): Problem | undefined {
  const { problem: known, validation, code, statusCode, message, name } = Object(error)
  if (name === 'ValidationError' && known) return known
  const shared = sharedRefusal(error)
  if (shared) return shared
  const formatted = problems.get(validation)
  if (formatted && statusCode === 400) return { ...formatted, detail: message }
  const isFromParser =
    typeof code === 'string' && code.startsWith(PARSER_CODE_PREFIX) && [400, 413, 415].includes(statusCode)
  return isFromParser ? problem(statusCode, message) : undefined
}

/** The plugin's error handler. A route without schema objects keeps the answers that it had. */
export function answerProblems(error: unknown, request: FastifyRequest, reply: FastifyReply): void {
  const refusal = problemOf(error)
  if (refusal && (refusal.issues || sharedRefusal(error) || hasSchemaObject(request.routeOptions.schema))) {
    // As text, so that the route's own schema for this status is not asked.
    reply.code(refusal.status).type(PROBLEM_TYPE).send(JSON.stringify(refusal))
  } else passOn(reply, error)
}
