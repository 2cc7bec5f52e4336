import { PortableError } from '../portable-error.ts'

const CONTEXT = 40

/** A JSONPath or JSON Pointer that does not parse. The message shows it, with a caret under the fault. */
export class PathError extends PortableError {
  static override get name(): string {
    return 'PathError'
  }

  /** The message without the path. */
  declare readonly reason: string
  /** UTF-16 code units before the fault. */
  declare readonly offset: number

  constructor(reason: string, path: string, offset: number) {
    const start = Math.max(0, offset - CONTEXT)
    const shown = path.slice(start, offset + CONTEXT).replace(/\p{C}/gu, ' ')
    super(`${reason} (offset ${offset})\n${shown}\n${' '.repeat([...path.slice(start, offset)].length)}^`)
    this.reason = reason
    this.offset = offset
  }
}
