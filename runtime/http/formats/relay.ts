import type { Chunk } from '../../stream/chunks.ts'
import { describe } from '../../text/describe.ts'

export type Source<Item> = ReadableStream<Item> | AsyncIterable<Item> | Iterable<Item>

export interface RelayOptions<Item> {
  /** Gives an item's text or bytes, or throws. */
  chunkOf?: (item: Item) => Chunk
  /** Written after the last item. */
  ending?: string
  /** Written before the stream fails. */
  unfinished?: string
  /** Told why the source or `chunkOf` failed. It gives the stream's error. */
  fail?: (cause: unknown) => unknown
  /** Its abort counts as the reader's leaving. */
  signal?: AbortSignal
}

export const isSource = (value: unknown): value is Source<unknown> =>
  typeof value === 'object' &&
  !!value &&
  ('getReader' in value || Symbol.asyncIterator in value || Symbol.iterator in value)

interface NodeStream {
  on: (event: 'error', listener: () => void) => void
  destroy: () => void
}

export interface Producer<Item> {
  next: () => IteratorResult<Item> | Promise<{ done?: boolean; value?: Item }>
  end: () => Promise<unknown>
}

/** Unlike a loop over the source, it can be ended before it starts, and while it waits. */
export function producerOf<Item>(source: Source<Item>): Producer<Item> {
  if ('getReader' in source) {
    const reader = source.getReader()
    return { next: () => reader.read(), end: () => reader.cancel() }
  }
  const iterator = Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]()
  const stream = 'pipe' in source ? (source as Partial<NodeStream>) : undefined
  // Its iterator listens only from the first read, which still gets an error that came before.
  stream?.on?.('error', () => {})
  const end = async (): Promise<unknown> => {
    // And destroys it only between two chunks.
    stream?.destroy?.()
    return iterator.return?.()
  }
  return { next: () => iterator.next(), end }
}

/** Ends what will not be sent after all, if it is a stream. */
export function discard(body: unknown): void {
  if (isSource(body) && !(body as ReadableStream).locked)
    producerOf(body)
      .end()
      .catch(() => {})
}

/** The source as bytes. It is asked for an item only when the reader wants one, and is ended when the reader leaves. */
export function relay<Item>(source: Source<Item>, options: RelayOptions<Item> = {}): ReadableStream<Uint8Array> {
  const { chunkOf = (item) => item as Chunk, ending, unfinished, fail = (cause) => cause, signal } = options
  const producer = producerOf(source)
  const encoder = new TextEncoder()
  let controller: ReadableStreamDefaultController<Uint8Array>
  let isOver = false
  let failure: unknown

  const finish = (): void => {
    isOver = true
    signal?.removeEventListener('abort', abort)
  }
  const leave = (): void => {
    if (isOver) return
    finish()
    // Not awaited: a generator ends only once it has stopped waiting.
    producer.end().catch(fail)
  }
  const abort = (): void => {
    leave()
    failure = signal?.reason
    // A host that has lost its caller cancels the stream in a moment, and would log an error that came first.
    setTimeout(() => controller.error(failure))
  }
  const write = (chunk: Chunk): void => {
    const isBytes = ArrayBuffer.isView(chunk)
    if (!isBytes && typeof chunk !== 'string') throw new TypeError(`Expected text or bytes, found ${describe(chunk)}`)
    controller.enqueue(isBytes ? chunk : encoder.encode(chunk))
  }

  const pull = async (): Promise<void> => {
    if (isOver) throw failure
    try {
      const { done, value } = await producer.next()
      if (isOver) return
      if (!done) return write(chunkOf(value as Item))
      finish()
      if (ending) write(ending)
      controller.close()
    } catch (cause) {
      // A producer that watches the request's signal throws when the reader has left, which is no fault.
      if (isOver) return
      finish()
      producer.end().catch(() => {})
      failure = fail(cause)
      if (!unfinished) throw failure
      write(unfinished)
    }
  }
  const start = (given: typeof controller): void => {
    controller = given
    if (signal?.aborted) abort()
    else signal?.addEventListener('abort', abort)
  }
  return new ReadableStream({ start, pull, cancel: leave }, { highWaterMark: 0 })
}

/** A reply's bytes, which fail with what `lost` gives. */
export function bytesOf(response: Response, lost: (cause: unknown) => unknown): ReadableStream<Uint8Array> {
  return relay(response.body ?? whole(response), { fail: lost })
}

/** Either there is no body, or this `fetch` has no streams. */
async function* whole(response: Response): AsyncGenerator<Uint8Array> {
  yield new Uint8Array(await response.arrayBuffer())
}
