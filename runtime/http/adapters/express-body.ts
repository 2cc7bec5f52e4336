import type { Request } from 'express'
import type { SafeParseResult } from '../../members/schema.ts'
import type { RouteSchema } from '../api.ts'
import { FORM_TYPE } from '../formats/form.ts'
import type { BodyFormat } from '../formats/format.ts'
import { needsDigits } from '../needs-digits.ts'
import { type Problem, problem } from '../problem.ts'
import { readBody } from '../read-body.ts'
import { parseStrings } from '../serve/read-pairs.ts'
import { unsupportedFormat } from '../serve/read-request-body.ts'
import { readFormat, streamOf } from './node-request.ts'

export type Checked = SafeParseResult<unknown> | Problem | { data: unknown; error?: undefined }

const JSON_TYPES = ['json', '+json']
const FORM_TYPES = [FORM_TYPE, 'multipart/form-data']

/** What a parser was given. */
const kept = /* @__PURE__ */ new WeakMap<object, { bytes: Uint8Array; encoding: string }>()

/** The bytes of the bodies that were read here, which cannot be read twice. */
const bodies = /* @__PURE__ */ new WeakMap<Request, Uint8Array>()

/** The same for a body in a format, whose bytes may be too many to keep. */
const formatted = /* @__PURE__ */ new WeakMap<Request, { format: BodyFormat; checked: Checked }>()

/** For `express.json({ verify: keepText })` and its kin: lets `validate` read the body as it was sent. */
export function keepText(request: object, _response: unknown, bytes: Uint8Array, encoding: string): void {
  kept.set(request, { bytes, encoding })
}

function parseValue(schema: RouteSchema, body: unknown, request: Request): SafeParseResult<unknown> {
  if (request.is(FORM_TYPES)) return parseStrings(schema, body)
  const sent = needsDigits(schema) && kept.get(request)
  if (!sent || !/^utf-(8|16[bl]e)$/.test(sent.encoding)) return schema.safeParse(body)
  return schema.safeParseJson(new TextDecoder(sent.encoding).decode(sent.bytes))
}

/** Parses what a body parser left in `body`, or else reads the request. A problem means that it could not be read. */
export async function parseBody(schema: RouteSchema, body: unknown, request: Request, limit: number): Promise<Checked> {
  if (body instanceof Uint8Array) return schema.safeParseJson(body)
  if (body !== undefined && !isPlaceholder(body, request)) return parseValue(schema, body, request)

  const { 'content-encoding': encoding = 'identity', 'content-length': length } = request.headers
  // `is` gives null when there is no body.
  if (request.is(JSON_TYPES) === false && length !== '0')
    return problem(415, 'Expected a body of type application/json')
  if (encoding.toLowerCase() !== 'identity') return problem(415, 'Expected a body without a Content-Encoding')
  const bytes = bodies.get(request) ?? (await readRequest(request, limit))
  if (!bytes) return problem(413, `Expected a body of at most ${limit} bytes`)
  bodies.set(request, bytes)
  return schema.safeParseJson(bytes)
}

/** The same for a format. Throws if a parser has taken the body and left too little of it. */
export async function parseFormat(
  format: BodyFormat,
  body: unknown,
  request: Request,
  { limit, name }: { limit: number; name: string },
): Promise<Checked> {
  const earlier = formatted.get(request)
  if (earlier?.format === format) return earlier.checked
  const { headers } = request
  const isTaken = !!earlier || request.readableDidRead || request.readableEnded
  const isParsed = body !== undefined && !isPlaceholder(body, request)
  const source = bytesOf(body, request) ?? (isTaken || isParsed ? undefined : request)
  if (source) {
    const { data, refusal } = await readFormat(format, source, { headers, limit, isDecoded: source !== request })
    const checked = refusal ?? { data }
    formatted.set(request, { format, checked })
    return checked
  }

  const unsupported = unsupportedFormat(format, headers['content-type'] ?? null, null)
  if (unsupported) return problem(415, unsupported)
  // Once it is decoded, a comma inside an item looks like one between two.
  const isEnough =
    format.kind === 'json' || (format.kind === 'form' && !Object.values(format.styles ?? {}).includes('comma'))
  if (isEnough && isParsed && !earlier) return parseValue(format.content, body, request)
  const remedy = format.kind === 'multipart' ? '' : ', or give it { verify: keepText }'
  throw new TypeError(
    `${name}: Other middleware has read the ${format.kind}() body. Keep that parser off this route${remedy}`,
  )
}

/** The bytes of a body that has been read, if they are known. */
function bytesOf(body: unknown, request: Request): Uint8Array | undefined {
  if (body instanceof Uint8Array) return body
  // A parser makes `{}` of no bytes.
  const isEmpty = request.readableEnded && !request.readableDidRead
  return kept.get(request)?.bytes ?? bodies.get(request) ?? (isEmpty ? new Uint8Array() : undefined)
}

/** The parsers of Express 4, which alone has `req.param`, leave `{}` where they did not read the body. */
function isPlaceholder(body: unknown, request: Request): boolean {
  if (!('param' in request) || '_body' in request || (request.readableEnded && !bodies.has(request))) return false
  return body?.constructor === Object && !Object.keys(body).length
}

async function readRequest(request: Request, limit: number): Promise<Uint8Array | undefined> {
  try {
    return await readBody(new Response(streamOf(request)), limit)
  } catch (cause) {
    throw Object.assign(new Error('The request was cut off', { cause }), { statusCode: 400 })
  }
}
