import { describe, quote } from '../../text/describe.ts'
import { contentFor } from '../api.ts'
import { type ItemsFormat, isFormat, JSON_TYPE, type RawFormat, type Typed } from '../formats/format.ts'
import { chooseType } from '../formats/media-type.ts'
import { bodyOf } from '../formats/raw.ts'
import { discard, isSource, type RelayOptions, relay } from '../formats/relay.ts'
import { givenEntries, type HeadersInit } from '../headers.ts'
import { PROBLEM_TYPE, type Problem } from '../problem.ts'
import type { Entry } from '../router.ts'
import { isResponse } from './hooks.ts'

export type AnyReply = { status: number; body?: unknown; headers?: HeadersInit }

type Report = (error: unknown) => unknown

type Fault = (reason: string, cause?: unknown) => TypeError

/** Throws for a reply that the route does not declare. `report` is told of a stream that fails later. */
export function writeReply(request: Request, entry: Entry, reply: AnyReply, report: Report): Response {
  try {
    return responseOf(request, entry, reply, report)
  } catch (error) {
    discard(reply?.body)
    throw error
  }
}

function responseOf(request: Request, { name, route }: Entry, reply: AnyReply, report: Report): Response {
  const fault: Fault = (reason, cause) =>
    new TypeError(`The handler for ${quote(name)} returned ${reason}`, cause ? { cause } : {})
  if (isResponse(reply)) throw fault('a Response instead of { status, body }. To answer with one, throw it')
  const content = Number.isInteger(reply?.status) ? contentFor(route, reply.status) : undefined
  if (content === undefined) throw fault(`a status that the route does not declare: ${describe(reply?.status)}`)
  const { status, body } = reply
  const headers = reply.headers ? new Headers(givenEntries(reply.headers)) : undefined
  if (!content && body !== undefined && body !== null) throw fault(`a body with ${status}, which has none`)
  if (!content || route.method === 'HEAD') return new Response(null, { status, headers })
  const checked = <Value>(what: string, write: () => Value): Value => {
    try {
      return write()
    } catch (error) {
      throw fault(`an invalid ${what} with ${status}: ${(error as Error)?.message}`, error)
    }
  }
  if (!isFormat(content)) {
    const text = checked('body', () => content.stringify(body))
    return respond(request, status, JSON_TYPE, text, headers)
  }

  const options: RelayOptions<unknown> = {
    signal: request.signal,
    fail(cause) {
      report(cause)
      // Some hosts write a stream's error into the reply.
      return new Error('The reply was cut off')
    },
  }
  const init = { status, headers: headers ?? new Headers() }
  const stream = checked('body', () =>
    content.kind === 'raw'
      ? rawBody(content, body, init.headers, options)
      : itemsBody(content, body, init.headers, {
          ...options,
          chunkOf: (item) => checked('item', () => content.frame(item)),
        }),
  )
  if (request.method !== 'HEAD') return new Response(stream, init)
  discard(stream)
  return new Response(null, init)
}

function rawBody(
  { mediaType }: RawFormat & Typed<unknown, unknown>,
  body: unknown,
  headers: Headers,
  options: RelayOptions<unknown>,
) {
  if (!headers.has('content-type')) headers.set('content-type', chooseType(mediaType, (body as Blob | undefined)?.type))
  return bodyOf(body, options)
}

function itemsBody(
  format: ItemsFormat & Typed<unknown, unknown>,
  body: unknown,
  headers: Headers,
  options: RelayOptions<unknown>,
) {
  if (!isSource(body)) throw new TypeError(`Expected an iterable of items, found ${describe(body)}`)
  if (!headers.has('content-type')) headers.set('content-type', format.mediaType)
  if (format.kind === 'events' && !headers.has('cache-control')) headers.set('cache-control', 'no-cache')
  headers.delete('content-length')
  return relay(body, { ...options, ending: format.ending, unfinished: format.unfinished })
}

export function writeProblem(request: Request, details: Problem, headers?: Record<string, string>): Response {
  return respond(request, details.status, PROBLEM_TYPE, JSON.stringify(details), headers && new Headers(headers))
}

function respond({ method }: Request, status: number, type: string, text: string, given?: Headers): Response {
  // Hosts write a plain object faster than `Headers`.
  if (!given && method !== 'HEAD') return new Response(text, { status, headers: { 'content-type': type } })
  const headers = given ?? new Headers()
  if (!headers.has('content-type')) headers.set('content-type', type)
  // A length that a handler copied from elsewhere would cut the body short.
  headers.delete('content-length')
  if (method !== 'HEAD') return new Response(text, { status, headers })
  headers.set('content-length', `${new TextEncoder().encode(text).length}`)
  return new Response(null, { status, headers })
}
