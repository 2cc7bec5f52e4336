import type { BodyFormat } from '../formats/format.ts'
import { BYTES_TYPE, fitsType } from '../formats/media-type.ts'
import { type Producer, producerOf, relay } from '../formats/relay.ts'
import { cutOff, type Outcome, type Problem, problem, tooLarge } from '../problem.ts'

/** The errors with which raw bodies failed, and what each means for the caller. */
const refusals = /* @__PURE__ */ new WeakMap<object, Problem>()

function refusing(refusal: Problem, cause?: unknown): Error {
  // Express and Fastify answer with an error's `statusCode`.
  const error = Object.assign(new Error(refusal.detail, { cause }), { statusCode: refusal.status })
  refusals.set(error, refusal)
  return error
}

/** The refusal behind what a handler threw, if that is the failure of its raw body or was caused by it. */
export function refusalIn(error: unknown): Problem | undefined {
  const chain = new Set([error])
  // The set grows on the way.
  for (const link of chain) {
    if (refusals.has(link as object)) return refusals.get(link as object)
    chain.add((link as Error | undefined)?.cause)
  }
  return undefined
}

type Step = { done?: boolean; value?: Uint8Array }

const halfRead = /* @__PURE__ */ new WeakSet<Request>()

/** Whether the request's raw body was begun and not finished. */
export const isHalfRead = (request: Request): boolean => halfRead.has(request)

/** The body as a stream, which fails past the limit or if it is cut off. */
export async function readRaw(
  { mediaType, isOptional }: BodyFormat,
  request: Request,
  limit: number,
): Promise<Outcome> {
  let producer: Producer<Uint8Array> | undefined
  // Not before it is wanted: a host drains a body that no one has taken, and keeps the connection.
  const source = (): Producer<Uint8Array> => {
    if (!producer) halfRead.add(request)
    producer ??= producerOf(request.body ?? [])
    return producer
  }
  const read = async (): Promise<Step> => {
    const step = await source().next()
    if (step.done) halfRead.delete(request)
    return step
  }
  let first: Promise<Step> | undefined
  if (!request.headers.has('content-type')) {
    // Only its first chunk tells a body without a type from none.
    first = read()
    const isAbsent = await first.then(
      ({ done }) => done,
      () => false,
    )
    if (isAbsent && isOptional) return { data: undefined }
    if (!fitsType(BYTES_TYPE, mediaType))
      return { refusal: problem(415, `Expected Content-Type to be ${mediaType}, found none`) }
  }
  const next = (): Promise<Step> => {
    const step = first ?? read()
    first = undefined
    return step
  }
  let length = 0
  const chunks = { [Symbol.asyncIterator]: () => ({ next, return: () => source().end() }) } as AsyncIterable<Uint8Array>
  const data = relay(chunks, {
    chunkOf(chunk) {
      length += chunk.length
      if (length > limit) throw refusing(tooLarge(limit))
      return chunk
    },
    fail: (cause) => (refusalIn(cause) ? cause : refusing(cutOff(), cause)),
  })
  return { data }
}
