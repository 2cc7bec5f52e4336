import type { JsonInput } from '../../json/decode.ts'
import type { SafeParseResult } from '../../members/schema.ts'
import { quote } from '../../text/describe.ts'
import type { RouteSchema } from '../api.ts'
import { type BodyFormat, isFormat, JSON_TYPE } from '../formats/format.ts'
import { essenceOf, fitsType } from '../formats/media-type.ts'
import { cutOff, invalidInput, malformedEscape, type Outcome, problem, tooLarge, unreadable } from '../problem.ts'
import { readBody } from '../read-body.ts'
import { readMultipart } from './read-multipart.ts'
import { parseStrings, readPairs } from './read-pairs.ts'
import { readRaw } from './read-raw.ts'

const ANY_JSON = /^application\/([\w!#$&^.+-]+\+)?json$/
const CHARSET = /;\s*charset\s*=\s*"?([^\s";]*)/i

let decoder: TextDecoder | undefined

/** The typed body of a request, or why it is refused. */
export async function readRequestBody(
  body: RouteSchema | BodyFormat,
  request: Request,
  maxBodyBytes: number,
): Promise<Outcome> {
  const format = isFormat(body) ? body : undefined
  const { headers } = request
  const type = headers.get('content-type')
  const length = headers.get('content-length')
  if (format?.isOptional && length === '0' && !(type && format.kind !== 'json' && fitsType(type, format.mediaType))) {
    return { data: undefined }
  }
  const unsupported = unsupportedFormat(format, type, headers.get('content-encoding'))
  if (unsupported) return { refusal: problem(415, unsupported) }
  if (request.bodyUsed) throw new TypeError('The body of the request was read before it reached createHandler')
  const limit = (format && 'maxBytes' in format ? format.maxBytes : undefined) ?? maxBodyBytes
  if (Number(length) > limit) return { refusal: tooLarge(limit) }
  if (format?.kind === 'raw') return readRaw(format, request, limit)

  let bytes: ArrayBuffer | Uint8Array | undefined
  try {
    bytes = await (length && holdsToLength(request) ? request.arrayBuffer() : readBody(request, limit))
  } catch {
    return { refusal: cutOff() }
  }
  if (!bytes || bytes.byteLength > limit) return { refusal: tooLarge(limit) }
  if (bytes.byteLength && type === null) {
    return { refusal: problem(415, `Expected Content-Type to be ${format?.mediaType ?? JSON_TYPE}, found none`) }
  }
  // A form without fields has no bytes either, but it has a type.
  if (!bytes.byteLength && format?.isOptional && (type === null || format.kind !== 'form')) return { data: undefined }

  switch (format?.kind) {
    case undefined:
    case 'json':
      return outcomeOf((format?.content ?? (body as RouteSchema)).safeParseJson(textOf(bytes)))
    case 'form': {
      const text = textOf(bytes)
      if (typeof text !== 'string') return { refusal: unreadable('The body is not UTF-8') }
      // The `&` keeps a leading `?` from being dropped.
      const pairs = readPairs(format.content, `&${text}`, format.styles)
      return pairs ? outcomeOf(parseStrings(format.content, pairs)) : { refusal: malformedEscape('body') }
    }
    case 'multipart':
      return readMultipart(format, bytes, type)
  }
}

const outcomeOf = ({ data, error }: SafeParseResult<unknown>): Outcome =>
  error ? { refusal: invalidInput('body', error) } : { data }

/**
 * A host with a reader of its own, as Hono's for Node, reads from a socket, where HTTP holds a body to its stated length.
 * Asking such a host for a stream costs more than the rest of the request.
 */
const holdsToLength = (request: Request): boolean =>
  request.arrayBuffer !== Request.prototype.arrayBuffer && !request.headers.has('transfer-encoding')

/** One decoder serves every request. Bytes that are not UTF-8 are left to the schema, which places the fault. */
function textOf(bytes: ArrayBuffer | Uint8Array): JsonInput {
  decoder ??= new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })
  try {
    return decoder.decode(bytes)
  } catch {
    return bytes
  }
}

/** Why a body with this `Content-Type` and `Content-Encoding` is a 415, if it is. */
export function unsupportedFormat(
  format: BodyFormat | undefined,
  type: string | null,
  coding: string | null,
): string | undefined {
  if (coding && coding.toLowerCase() !== 'identity') return `Expected no Content-Encoding, found ${quote(coding)}`
  const wanted = format?.mediaType ?? JSON_TYPE
  if (type === null || type === wanted) return undefined
  const isJson = !format || format.kind === 'json'
  if (!fitsType(type, wanted) && !(isJson && ANY_JSON.test(essenceOf(type)))) {
    return `Expected Content-Type to be ${wanted}, found ${quote(type)}`
  }
  const charset = format?.kind !== 'raw' && CHARSET.exec(type)?.[1]
  return charset && !/^(utf-?8|us-ascii)$/i.test(charset) ? `Expected UTF-8, found ${quote(charset)}` : undefined
}
