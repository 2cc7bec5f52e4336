import type { FastifyReply, FastifyRequest } from 'fastify'
import { contentFor, type Route } from '../api.ts'
import type { ReplyFormat } from '../formats/format.ts'
import { isThrown } from './fastify-error-reply.ts'
import { isFailing } from './fastify-internals.ts'
import { formatReply, isStreamed } from './format-reply.ts'

/** A hook that has `reply.send` take the body of a `raw`, `lines` or `events` reply. No later hook sees every payload. */
export function streamReplies(route: Route) {
  return async (request: FastifyRequest, reply: FastifyReply): Promise<void> => {
    const send = reply.send.bind(reply)
    const report = (err: unknown): void => request.log.error({ err }, 'The reply was cut off')
    let isUnderWay = false
    reply.send = (body?: unknown) => {
      const sending = { method: request.method, status: reply.statusCode, type: reply.getHeader('content-type'), body }
      if (isThrown(body) || isFailing(reply) || !isStreamed(route, sending)) return send(body)
      // Fastify sends again when an async handler ends without returning the reply.
      if (isUnderWay && body === undefined) return reply
      let response: Response
      try {
        response = formatReply(route, sending, report)
      } catch (error) {
        return send(error)
      }
      isUnderWay = true
      for (const [name, value] of response.headers) if (!reply.hasHeader(name)) reply.header(name, value)
      if ((contentFor(route, sending.status) as ReplyFormat).kind !== 'raw') reply.removeHeader('content-length')
      return send(response.body ? paced(response.body, reply) : undefined)
    }
  }
}

/** Fastify would hold the headers back until the first item, and drop the last items before a failure. */
function paced(body: ReadableStream<Uint8Array>, { raw }: FastifyReply): ReadableStream<Uint8Array> {
  const reader = body.getReader()
  const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    // An `onSend` hook may read before Fastify has handed the headers to Node.
    if (!raw.headersSent && raw.hasHeader('content-type')) raw.flushHeaders()
    try {
      const { done, value } = await reader.read()
      if (done) controller.close()
      else controller.enqueue(value)
    } catch (error) {
      await new Promise((resolve) => setTimeout(resolve))
      throw error
    }
  }
  return new ReadableStream({ pull, cancel: () => reader.cancel() }, { highWaterMark: 0 })
}
