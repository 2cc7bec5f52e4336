import { describe } from '../text/describe.ts'

export type Chunk = string | Uint8Array

/** A web stream, a Node stream, or anything else that yields text or bytes. */
export type StreamSource = ReadableStream<Chunk> | AsyncIterable<Chunk> | Iterable<Chunk> | Chunk

/** The source's chunks. Leaving the loop early cancels a web stream and destroys a Node one. */
export async function* chunksOf(source: StreamSource): AsyncGenerator<Chunk> {
  if (typeof source === 'string' || ArrayBuffer.isView(source)) {
    yield source
  } else if (typeof (source as ReadableStream)?.getReader === 'function') {
    // Not every browser can iterate over a stream.
    const reader = (source as ReadableStream<Chunk>).getReader()
    try {
      for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value
    } finally {
      // Not awaited: one branch of a tee, as in a cloned response, is cancelled only when the other is too.
      reader.cancel().catch(() => {})
      reader.releaseLock()
    }
  } else if (Symbol.asyncIterator in Object(source) || Symbol.iterator in Object(source)) {
    yield* source as AsyncIterable<Chunk>
  } else {
    throw new TypeError(`Expected a stream, or an iterable of text or bytes, found ${describe(source)}`)
  }
}

/** Ends a source that was never read, as leaving the loop would have. */
export async function release(source: StreamSource): Promise<void> {
  const open: Partial<ReadableStream & AsyncIterator<Chunk> & { destroy: () => void }> = Object(source)
  if (open.getReader) open.cancel?.().catch(() => {})
  else if (open.destroy) open.destroy()
  else await open.return?.()
}
