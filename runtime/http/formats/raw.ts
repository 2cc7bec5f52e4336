import type { Chunk } from '../../stream/chunks.ts'
import { describe } from '../../text/describe.ts'
import { isBlob } from './file-issues.ts'
import { type RawFormat, type Typed, typed } from './format.ts'
import { chooseType } from './media-type.ts'
import { bytesOf, isSource, type RelayOptions, relay, type Source } from './relay.ts'

/** What a raw body can be made from. A Node stream is an async iterable. */
export type RawBody = Blob | string | ArrayBuffer | ArrayBufferView | ReadableStream<Uint8Array> | AsyncIterable<Chunk>

export interface RawOptions {
  /** What a server takes for this body, in place of its `maxBodyBytes`. */
  maxBytes?: number
}

/** A body or reply that is not JSON, and is streamed. The type may be `image/*`, or a list with commas. */
export function raw(
  mediaType: string,
  { maxBytes }: RawOptions = {},
): RawFormat & Typed<RawBody, ReadableStream<Uint8Array>> {
  if (typeof mediaType !== 'string' || !mediaType.includes('/')) {
    throw new TypeError(`Expected a media type such as "image/png", found ${describe(mediaType)}`)
  }
  return typed({
    kind: 'raw',
    mediaType,
    maxBytes,
    write(value, request) {
      const { headers } = request
      headers.set('content-type', chooseType(mediaType, headers.get('content-type'), (value as Blob | undefined)?.type))
      const refused = new AbortController()
      request.body = bodyOf(value, { signal: refused.signal })
      if (!(request.body instanceof ReadableStream)) return undefined
      Object.assign(request, { duplex: 'half' })
      // Node's `fetch` keeps a copy of all that it sends unless it is told so, though it cannot send a stream twice.
      const isNode = (globalThis as { process?: { versions?: { undici?: string } } }).process?.versions?.undici
      if (isNode && !request.redirect) Object.assign(request, { redirect: 'error', window: null })
      // It also reads a stream to its end when no one is listening any more.
      const stop = (): void => refused.abort()
      return (answer) => void Promise.resolve(answer).then(({ ok }) => ok || stop(), stop)
    },
    read: (response, { lost }) => bytesOf(response, lost),
  })
}

/** The value as `fetch` and `Response` take it. They would send an object as `[object Object]`. */
export function bodyOf(value: unknown, options?: RelayOptions<unknown>): NonNullable<RequestInit['body']> {
  const isBuffer = {}.toString.call(value) === '[object ArrayBuffer]'
  if (typeof value === 'string' || isBuffer || ArrayBuffer.isView(value) || isBlob(value)) return value as Blob
  if (isSource(value)) return relay(value as Source<unknown>, options)
  throw new TypeError(`Expected a Blob, text, bytes or a stream, found ${describe(value)}`)
}
