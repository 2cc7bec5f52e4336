import { contentFor, type Route } from '../api.ts'
import { isFormat } from '../formats/format.ts'
import { PROBLEM_TYPE } from '../problem.ts'
import type { Entry } from '../router.ts'
import { writeReply } from '../serve/write-reply.ts'
import { brokenReply, nameOf } from './parts.ts'

export type Replying = Partial<Route> & Pick<Route, 'responses'>

/** What a handler has given a framework to send. */
export interface Sending {
  /** The request's method. */
  method: string
  status: number
  /** The `Content-Type` that is set so far. */
  type: unknown
  body: unknown
}

/** Whether the status has `raw`, `lines` or `events`. A refusal of the adapter's own goes out as it is. */
export const isStreamed = (route: Replying, { status, type, body }: Sending): boolean =>
  isFormat(contentFor(route, status)) && !(typeof body === 'string' && `${type}`.startsWith(PROBLEM_TYPE))

/** The reply as `createHandler` writes it. `report` is told of a stream that fails later. */
export function formatReply(
  route: Replying,
  { method, status, type, body }: Sending,
  report: (error: unknown) => void,
): Response {
  const request = new Request('http://localhost', { method: method === 'HEAD' ? method : 'GET' })
  const headers = type ? { 'content-type': `${type}` } : undefined
  try {
    return writeReply(request, { name: nameOf(route), route } as Entry, { status, body, headers }, report)
  } catch (cause) {
    throw brokenReply(status, cause)
  }
}
