// The HTML standard's "Interpreting an event stream".
import { byteLength, type RawItem, Splitter } from '../../stream/splitter.ts'
import { quote } from '../../text/describe.ts'
import { NonJsonReplyError } from '../call/errors.ts'
import type { Reading } from './format.ts'
import { essenceOf } from './media-type.ts'

export const EVENTS_TYPE = 'text/event-stream'

const FIELDS = ['data', 'event', 'id', 'retry']

/** Gives the data of each event that has some. */
export class EventSplitter extends Splitter {
  readonly #reading: Reading
  #data: string[] = []
  #dataBytes = 0
  #isInEvent = false
  #endedInReturn = false

  constructor(reading: Reading) {
    super(reading.limit)
    this.#reading = reading
  }

  *push(text: string): Generator<RawItem> {
    if (!text) return
    // A CRLF may be split between two pieces.
    const lines = text.slice(this.#endedInReturn && text[0] === '\n' ? 1 : 0).split(/\r\n?|\n/)
    this.#endedInReturn = text.endsWith('\r')
    const rest = lines.pop() as string
    for (const piece of lines) {
      const line = this.take(piece)
      if (line.text) this.#readField(line.text)
      else yield* this.#dispatch(line)
    }
    this.hold(rest)
  }

  *end(): Generator<RawItem> {
    const { text } = this.take('')
    if (text) this.#readField(text)
    // The standard drops an unfinished event in silence, since an `EventSource` would connect again.
    if (this.#isInEvent || (text && text[0] !== ':')) throw this.#reading.lost('The stream was cut off inside an event')
    yield* []
  }

  *#dispatch(place: RawItem): Generator<RawItem> {
    const text = this.#data.splice(0).join('\n')
    this.#dataBytes = 0
    this.#isInEvent = false
    if (text) yield { ...place, text }
  }

  #readField(line: string): void {
    if (line[0] === ':') return
    const [name] = line.split(':', 1)
    if (!FIELDS.includes(name)) this.#expectLabel(line)
    if (name === 'data' || name === 'event') this.#isInEvent = true
    if (name !== 'data') return
    const value = line.slice(line[5] === ' ' ? 6 : 5)
    this.#dataBytes += byteLength(value) + 1
    if (this.#dataBytes - 1 > this.#reading.limit) throw this.tooLarge()
    this.#data.push(value)
  }

  /** Unknown fields are ignored, so a page or a JSON document would pass for a stream without events. */
  #expectLabel(line: string): void {
    const { entry, reply } = this.#reading
    if (essenceOf(reply.headers?.get('content-type') ?? '') === EVENTS_TYPE) return
    throw new NonJsonReplyError(entry, `Expected an event stream, found ${quote(line)}`, reply)
  }
}
