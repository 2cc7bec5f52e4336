import type { Response } from 'express'
import { contentFor } from '../api.ts'
import type { ReplyFormat } from '../formats/format.ts'
import { formatReply, type Replying, type Sending } from './format-reply.ts'

/** Sends a `raw`, `lines` or `events` reply. */
export function sendStream(route: Replying, sending: Sending, response: Response): Response {
  const { next } = response.req
  // Only once the connection is cut, so that no error middleware can end the reply as if it were whole.
  const report = (error: unknown): void => {
    const pass = (): void => next?.(error || new Error('The reply was cut off'))
    if (response.closed) pass()
    else response.once('close', pass)
  }
  const { headers, body } = formatReply(route, sending, report)
  const hasItems = (contentFor(route, sending.status) as ReplyFormat).kind !== 'raw'
  response.statusCode = sending.status
  for (const [name, value] of headers) if (!response.hasHeader(name)) response.setHeader(name, value)
  if (hasItems) response.removeHeader('content-length')
  if (!body) return response.end()
  // Unlike `destroy`, this lets out what was written before.
  pump(body, response, hasItems).catch(() => response.socket?.destroySoon())
  return response
}

async function pump(body: ReadableStream<Uint8Array>, response: Response, hasItems: boolean): Promise<void> {
  const reader = body.getReader()
  let resume: (() => void) | undefined
  const leave = (): void => {
    reader.cancel().catch(() => {})
    resume?.()
  }
  if (response.closed) return leave()
  response.on('close', leave).on('drain', () => resume?.())
  response.flushHeaders()
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    const hasRoom = response.write(next.value)
    // The `compression` middleware holds items back until it is told.
    if (hasItems) (response as { flush?: () => void }).flush?.()
    if (!hasRoom) await new Promise<void>((resolve) => (resume = resolve))
  }
  response.end()
}
