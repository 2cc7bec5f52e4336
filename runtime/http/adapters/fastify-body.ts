// A validator is given a body's value alone. This watches the parsers, whoever's they are, for the rest.
import type { FastifyRequest } from 'fastify'
import { JsonNumber } from '../../json/json-number.ts'
import { isObject } from '../../json/objects.ts'
import type { SafeParseResult } from '../../members/schema.ts'
import type { RouteSchema } from '../api.ts'
import { FORM_TYPE } from '../formats/form.ts'
import { needsDigits } from '../needs-digits.ts'
import { parseStrings } from '../serve/read-pairs.ts'
import { originalOf } from './fastify-describe.ts'
import { badRequest } from './fastify-errors.ts'
import type { Parser, Parsers } from './fastify-internals.ts'
import { isRouteSchema } from './parts.ts'

/** The text behind each parsed body whose digits matter. */
const texts = /* @__PURE__ */ new WeakMap<object, string>()
const forms = /* @__PURE__ */ new WeakSet<object>()

const isForm = (type: string | undefined): boolean => type === FORM_TYPE || type === 'multipart/form-data'
const isJson = (type: string): boolean => type === 'application/json' || type.endsWith('+json')

/** Parses a body. `type` is the media type that the route gives this schema for, if any. */
export function parseBody(schema: RouteSchema, body: unknown, type: string | undefined): SafeParseResult<unknown> {
  if (isForm(type) || forms.has(body as object)) return parseStrings(schema, fieldsOf(body))
  const text = texts.get(body as object)
  return text === undefined ? schema.safeParse(body) : schema.safeParseJson(text)
}

/** With `attachFieldsToBody: true`, @fastify/multipart wraps each value in a part. A file stays in its part. */
function fieldsOf(body: unknown): unknown {
  if (!isObject(body)) return body
  const isField = (part: unknown): part is { value: unknown } =>
    isObject(part) && part.type === 'field' && part.fields === body
  if (!Object.values(body).flat().some(isField)) return body
  const unwrap = (part: unknown): unknown => (isField(part) ? part.value : part)
  return Object.fromEntries(
    Object.entries(body).map(([name, parts]) => [name, Array.isArray(parts) ? parts.map(unwrap) : unwrap(parts)]),
  )
}

/** Has a scope's parsers watched as they are looked up, which leaves the user free to add and remove any. */
export function watchParsers(parsers: Parsers): void {
  const getParser = parsers.getParser.bind(parsers)
  const watched = new WeakMap<Parser, Parser>()
  parsers.getParser = (contentType) => {
    const parser = getParser(contentType)
    if (parser && !watched.has(parser)) watched.set(parser, watching(parser))
    return parser && watched.get(parser)
  }
}

function mediaTypeOf({ headers }: FastifyRequest): string {
  const header = headers['content-type'] ?? ''
  return header === 'application/json' ? header : header.split(';', 1)[0].trim().toLowerCase()
}

function bodySchemaOf(request: FastifyRequest): RouteSchema | undefined {
  const body = request.routeOptions.schema?.body as { content?: Record<string, { schema: unknown }> } | undefined
  const schema = body?.content?.[mediaTypeOf(request)]?.schema ?? body
  return isRouteSchema(schema) ? originalOf(schema) : undefined
}

function watching(parser: Parser): Parser {
  const isFastifys = parser.fn.name === 'defaultJsonParser'
  const fn: Parser['fn'] = (request, payload, done) => {
    const schema = bodySchemaOf(request)
    if (!schema) return parser.fn(request, payload, done)
    const type = mediaTypeOf(request)
    if (isForm(type)) noteForm(request)
    const hasText = isJson(type) && (typeof payload === 'string' || payload instanceof Uint8Array)
    if (!hasText) return parser.fn(request, payload, done)
    const keep = (value: unknown): unknown => {
      if (!needsDigits(schema)) return value
      const text = String(payload)
      return isFastifys || isReadFrom(text, value) ? withText(value, text) : value
    }
    const result = parser.fn(request, payload, (failure, value) => {
      if (!failure) return done(null, keep(value))
      // The failure of a user's parser may be about something else, such as a signature.
      const error = isFastifys && schema.safeParseJson(payload).error
      done(error ? Object.assign(badRequest('body', error), { validationContext: 'body' }) : failure)
    })
    return result instanceof Promise ? result.then(keep) : result
  }
  return { ...parser, fn }
}

/** Marks whatever becomes the request's body, since @fastify/multipart sets it in a hook, long after its parser ran. */
function noteForm(request: FastifyRequest): void {
  let { body } = request
  Object.defineProperty(request, 'body', {
    get: () => body,
    set(value) {
      if (isObject(value)) forms.add(value)
      body = value
    },
  })
}

/** Whether a parser gave just what the text says. Any other value is its author's wish, and is the one to check. */
function isReadFrom(text: string, value: unknown): boolean {
  try {
    return JSON.stringify(value) === JSON.stringify(JSON.parse(text))
  } catch {
    return false
  }
}

function withText(value: unknown, text: string): unknown {
  const kept = typeof value === 'number' ? JsonNumber.of(text.trim()) : value
  if (typeof kept === 'object' && kept) texts.set(kept, text)
  return kept
}
