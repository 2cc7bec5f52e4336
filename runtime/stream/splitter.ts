import type { Position } from '../text/position.ts'
import type { IssueCode } from '../validate/codes.ts'
import type { ValidationError } from '../validate/issue.ts'
import { locatedError } from '../validate/issue.ts'
import { textIssue } from '../validate/text-issues.ts'

/** One item's text, and where it starts in the stream. */
export interface RawItem extends Position {
  text: string
}

/** Joining now and then keeps an item that comes byte by byte from costing an object for each byte. */
const PIECES_PER_JOIN = 1024

/** The text's length in UTF-8. */
export function byteLength(text: string): number {
  let bytes = text.length
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index)
    if (code <= 0x7f) continue
    // Each half of a surrogate pair stands for two bytes.
    const isSurrogate = code >= 0xd800 && code <= 0xdfff
    bytes += code <= 0x7ff || isSurrogate ? 1 : 2
  }
  return bytes
}

/** Cuts text that arrives in pieces into items. It looks at each character once. */
export abstract class Splitter {
  protected line = 1
  /** Where the current line starts, as an index into the current piece: negative if in an earlier one. */
  protected lineStart = 0
  protected start: Position = { line: 1, column: 1 }
  readonly #maxBytes: number
  #joined: string[] = []
  #pieces: string[] = []
  #bytes = 0

  constructor(maxBytes: number) {
    this.#maxBytes = maxBytes
  }

  /** The items that this piece completes. */
  abstract push(text: string): Generator<RawItem>

  /** The last item, if the end completes one. Throws if the stream was cut off. */
  abstract end(): Generator<RawItem>

  /** An error at an index into the current piece, or between pieces. */
  error(code: IssueCode, message: string, place = this.positionOf(0)): ValidationError {
    return locatedError([textIssue(code, message, [], place)])
  }

  protected positionOf(index: number): Position {
    return { line: this.line, column: index - this.lineStart + 1 }
  }

  /** Keeps the start of an item that goes on in the next piece. */
  protected hold(text: string): void {
    if (!text) return
    this.#bytes += byteLength(text)
    if (this.#bytes > this.#maxBytes) throw this.tooLarge()
    this.#pieces.push(text)
    if (this.#pieces.length === PIECES_PER_JOIN) this.#joined.push(this.#pieces.splice(0).join(''))
  }

  /** The item that ends with this text. */
  protected take(rest: string): RawItem {
    const room = this.#maxBytes - this.#bytes
    // A code unit is at most three bytes, so most items need no counting.
    if (rest.length * 3 > room && (rest.length > room || byteLength(rest) > room)) throw this.tooLarge()
    const text = this.#bytes ? [...this.#joined.splice(0), ...this.#pieces.splice(0), rest].join('') : rest
    this.#bytes = 0
    return { text, line: this.start.line, column: this.start.column }
  }

  protected tooLarge(): ValidationError {
    const megabytes = this.#maxBytes / 2 ** 20
    const limit = Number.isInteger(megabytes) ? `${megabytes} MB` : `${this.#maxBytes} bytes`
    return this.error('too_large', `An item is larger than maxItemBytes (${limit})`, this.start)
  }
}
