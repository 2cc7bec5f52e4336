// A request of Node's, as the code of `createHandler` reads it.
import type { SafeParseResult } from '../../members/schema.ts'
import type { RouteSchema } from '../api.ts'
import type { BodyFormat } from '../formats/format.ts'
import type { Outcome } from '../problem.ts'
import { parseHeaders } from '../serve/read-headers.ts'
import { readRequestBody } from '../serve/read-request-body.ts'

export type NodeHeaders = Record<string, string | string[] | undefined>

export interface NodeStream {
  readonly readableFlowing: boolean | null
  iterator(options: { destroyOnReturn: boolean }): AsyncIterator<Uint8Array>
  pause(): unknown
  resume(): unknown
}

/** What is left of the stream when its reader leaves is read and dropped. */
export function streamOf(source: NodeStream): ReadableStream<Uint8Array> {
  // Destroying the request would close the socket before the 413 is written.
  const chunks = source.iterator({ destroyOnReturn: false })
  return new ReadableStream(
    {
      async pull(controller) {
        const { done, value } = await chunks.next()
        if (done) controller.close()
        else controller.enqueue(value)
      },
      async cancel() {
        await chunks.return?.()
        source.resume()
      },
    },
    { highWaterMark: 0 },
  )
}

/** Reads a body in one of the formats. `isDecoded` says that its length and its coding are no longer those that were sent. */
export function readFormat(
  format: BodyFormat,
  source: NodeStream | Uint8Array,
  { headers, limit, isDecoded }: { headers: NodeHeaders; limit: number; isDecoded: boolean },
): Promise<Outcome> {
  const names = isDecoded ? ['content-type'] : ['content-type', 'content-length', 'content-encoding']
  const request = new Request('http://localhost', {
    method: 'POST',
    headers: names.filter((name) => headers[name] !== undefined).map((name) => [name, `${headers[name]}`]),
    body: source instanceof Uint8Array ? source : streamOf(source),
    duplex: 'half',
  } as RequestInit)
  return readRequestBody(format, request, limit)
}

/** The headers that the schema lists, typed. Node gives `set-cookie` as an array. */
export const readHeaders = (schema: RouteSchema, headers: NodeHeaders): SafeParseResult<unknown> =>
  parseHeaders(schema, (name) => (Array.isArray(headers[name]) ? headers[name].join(', ') : headers[name]))
