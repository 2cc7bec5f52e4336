import { splitBy } from '../../stream/split-stream.ts'
import type { Splitter } from '../../stream/splitter.ts'
import type { IssueCode } from '../../validate/codes.ts'
import { ValidationError } from '../../validate/issue.ts'
import type { RouteSchema } from '../api.ts'
import { NonJsonReplyError, ReplyTooLargeError } from '../call/errors.ts'
import type { Reading } from './format.ts'
import { bytesOf, producerOf } from './relay.ts'

/** What a handler gives as a stream of items. */
export type ItemSource<Item> = AsyncIterable<Item> | Iterable<Item> | ReadableStream<Item>

/** The checked items of a reply, up to one whose text is `last`. Leaving closes the connection, even before or during a read. */
export function readItems(
  schema: RouteSchema,
  splitter: Splitter,
  response: Response,
  reading: Reading,
  last?: string,
): AsyncIterableIterator<unknown> {
  const { entry, reply, limit } = reading
  const bytes = producerOf(bytesOf(response, reading.lost))
  const chunks = { [Symbol.asyncIterator]: () => bytes } as AsyncIterable<Uint8Array>
  let hasLeft = false
  const close = (): Promise<unknown> => bytes.end().catch(() => {})

  async function* read(): AsyncGenerator<unknown, undefined> {
    let count = 0
    try {
      for await (const items of splitBy(splitter, chunks)) {
        for (const { text } of items) {
          if (hasLeft || text === last) return
          yield reading.parse(schema, text, `Item ${++count}: `)
        }
      }
      if (last !== undefined) throw reading.lost(`The stream was cut off before ${last}`)
    } catch (cause) {
      if (hasLeft) return
      if (!(cause instanceof ValidationError)) throw cause
      const details = { ...reply, cause, issues: cause.issues }
      throw (cause.issues[0].code as IssueCode) === 'too_large'
        ? new ReplyTooLargeError(entry, `Item ${count + 1}: Expected at most ${limit} bytes`, details)
        : new NonJsonReplyError(entry, cause.message, details)
    } finally {
      void close()
    }
  }

  const items = read()
  const iterator: AsyncIterableIterator<unknown> = {
    next: () => items.next(),
    return() {
      hasLeft = true
      void close()
      return items.return(undefined)
    },
    [Symbol.asyncIterator]: () => iterator,
  }
  return iterator
}
