import { decode, type JsonInput } from '../../json/decode.ts'
import { MAX_RESPONSE_BYTES } from '../../limits.ts'
import { checkByteLimit } from '../../options.ts'
import type { IssueCode } from '../../validate/codes.ts'
import type { ValidationError } from '../../validate/issue.ts'
import { type Api, contentFor, type RouteSchema } from '../api.ts'
import { isFormat, JSON_TYPE, type Outgoing, type Reading, type ReplyFormat, type Watch } from '../formats/format.ts'
import { givenEntries } from '../headers.ts'
import { readBody } from '../read-body.ts'
import { type Entry, entriesOf } from '../router.ts'
import type { CallOptions, Client, ClientOptions } from './client-types.ts'
import {
  type ErrorDetails,
  InvalidReplyError,
  InvalidRequestError,
  NetworkError,
  NonJsonReplyError,
  ReplyTooLargeError,
  UndeclaredStatusError,
} from './errors.ts'
import { parseKnown } from './parse-known.ts'
import { writeHeaders } from './write-headers.ts'
import { encodePair, pairsOf } from './write-pairs.ts'
import { writePath } from './write-path.ts'

type AnyInput = CallOptions & { params?: unknown; query?: unknown; body?: unknown }

const textOf = (json?: JsonInput): string | undefined =>
  typeof json === 'object' ? new TextDecoder().decode(json) : json

/** Without types, a query or a body that the route has no schema for would be lost in silence. */
function refuseUndeclared(schema: unknown, value: unknown): void {
  if (!schema && value !== undefined) throw new TypeError('The route has none')
}

/** Not `checkApi`, which would weigh more than the rest of the client. */
function refusePlainSchemas({ name, route }: Entry): void {
  for (const part of [route.params, route.query, route.headers, route.body, ...Object.values(route.responses)]) {
    if (part && !isFormat(part) && !part.safeParseJson) {
      throw new TypeError(`Route "${name}" has a plain schema: the unplugin-jtd plugin did not run on that import`)
    }
  }
}

/** A client that checks what it sends and what it receives. A call that fails rejects with an `ApiError`. */
export function createClient<A extends Api>(api: A, options: ClientOptions = {}): Client<A> {
  const {
    baseUrl = '',
    fetch: send,
    headers: common,
    dropUnknownKeys,
    onInvalidReply,
    maxResponseBytes: limit = MAX_RESPONSE_BYTES,
    ...defaults
  } = options
  checkByteLimit('maxResponseBytes', limit)
  const [, base, baseQuery] = /([^?#]*)\??([^#]*)/.exec(`${baseUrl}`) as string[]
  const entries = entriesOf(api)
  entries.forEach(refusePlainSchemas)

  const call = async (entry: Entry, { params, query, body, ...overrides }: AnyInput = {}) => {
    const { route } = entry
    const headers = new Headers()
    const accepted = Object.values(route.responses).flatMap((content) =>
      content ? ((content as ReplyFormat).mediaType ?? JSON_TYPE) : [],
    )
    if (accepted.length) headers.set('accept', `${[...new Set(accepted)]}`)
    if (route.body && !isFormat(route.body)) headers.set('content-type', JSON_TYPE)
    const given = [typeof common === 'function' ? await common(entry.name) : common, overrides.headers]
    const init: Outgoing = {
      ...defaults,
      ...Object.fromEntries(givenEntries(overrides)),
      method: route.method,
      headers,
    }

    let url = base.replace(/\/$/, '')
    let part = 'params'
    let watch: Watch | undefined
    try {
      url += writePath(entry, entries, params)
      part = 'query'
      refuseUndeclared(route.query, query)
      const pairs = route.query && pairsOf(route.query, query, route.queryStyles).map(encodePair)
      const search = [baseQuery, pairs].flat().filter(Boolean).join('&')
      if (search) url += `?${search}`
      part = 'headers'
      writeHeaders(headers, given, route.headers)
      part = 'body'
      refuseUndeclared(route.body, body)
      if (isFormat(route.body)) watch = route.body.write(body, init)
      else init.body = route.body?.stringify(body)
    } catch (cause) {
      const { message, issues } = cause as ValidationError
      throw new InvalidRequestError(entry, `Invalid ${part}: ${message}`, { cause, issues })
    }

    let reply: ErrorDetails = {}

    const lost: Reading['lost'] = (cause) => {
      if (init.signal?.aborted) return init.signal.reason
      // Node says only "fetch failed", and keeps the reason one level down.
      const code = (cause as { cause?: { code?: string } } | undefined)?.cause?.code
      return new NetworkError(entry, code ? `${cause} (${code})` : `${cause}`, { ...reply, cause })
    }

    const parse: Reading['parse'] = (schema, json, place = '') => {
      let result = schema.safeParseJson(json)
      const code = result.error?.issues[0].code as IssueCode | undefined
      const isJson = code !== 'invalid_json' && code !== 'invalid_encoding'
      const isReadable = isJson && code !== 'too_deep'
      if (code && dropUnknownKeys && isReadable) result = parseKnown(schema, decode(json))
      const { error } = result
      if (!error) return result.data
      const failure = new (isJson ? InvalidReplyError : NonJsonReplyError)(entry, place + error.message, {
        ...reply,
        text: textOf(json),
        cause: error,
        issues: error.issues,
      })
      if (!onInvalidReply || !isReadable) throw failure
      onInvalidReply(failure)
      return JSON.parse(decode(json))
    }

    let content: ReturnType<typeof contentFor>
    let bytes: Uint8Array | undefined
    try {
      const answer = (send ?? fetch)(url, init)
      watch?.(answer)
      const response = await answer
      reply = { status: response.status, headers: response.headers }
      content = contentFor(route, response.status)
      if (route.method === 'HEAD') content &&= null
      if (isFormat(content)) return { ...reply, body: content.read(response, { entry, reply, limit, parse, lost }) }
      bytes = await readBody(response, limit)
    } catch (cause) {
      throw lost(cause)
    }
    if (content === undefined) {
      throw new UndeclaredStatusError(entry, `Expected ${Object.keys(route.responses).join(' or ')}`, {
        ...reply,
        text: textOf(bytes),
      })
    }
    if (!bytes) throw new ReplyTooLargeError(entry, `Expected at most ${limit} bytes`, reply)
    return { ...reply, body: content ? parse(content as RouteSchema, bytes) : undefined }
  }

  return Object.fromEntries(entries.map((entry) => [entry.name, call.bind(null, entry)])) as Client<A>
}
