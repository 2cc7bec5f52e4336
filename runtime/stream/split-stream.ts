import { MAX_ITEM_BYTES } from '../limits.ts'
import { checkByteLimit, choose } from '../options.ts'
import { ArraySplitter } from './array-splitter.ts'
import { ChunkDecoder } from './chunk-decoder.ts'
import { chunksOf, type StreamSource } from './chunks.ts'
import { LineSplitter } from './line-splitter.ts'
import type { RawItem, Splitter } from './splitter.ts'

export interface SplitOptions {
  /** `'lines'` (default) for JSON Lines, or `'array'` for one top-level array. */
  format?: 'lines' | 'array'
  /** The most that one item may take, as UTF-8. Default: 64 MB. */
  maxItemBytes?: number
}

/** The items' texts, in one batch for each chunk. Use up a batch before asking for the next. */
export async function* splitStream(
  source: StreamSource,
  { format, maxItemBytes = MAX_ITEM_BYTES }: SplitOptions,
): AsyncGenerator<Iterable<RawItem>> {
  checkByteLimit('maxItemBytes', maxItemBytes)
  const isArray = choose('format', format, ['lines', 'array']) === 'array'
  yield* splitBy(isArray ? new ArraySplitter(maxItemBytes) : new LineSplitter(maxItemBytes), source)
}

export async function* splitBy(splitter: Splitter, source: StreamSource): AsyncGenerator<Iterable<RawItem>> {
  const decoder = new ChunkDecoder()
  for await (const chunk of chunksOf(source)) {
    yield splitter.push(decoder.decode(chunk))
    if (decoder.failed) break
  }
  if (!decoder.failed) yield splitter.push(decoder.end())
  if (decoder.failed) {
    throw splitter.error('invalid_encoding', `Expected ${decoder.encoding ?? 'UTF-8'} text, found invalid bytes`)
  }
  yield splitter.end()
}
