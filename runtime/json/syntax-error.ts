import { PortableError } from '../portable-error.ts'
import type { Position } from '../text/position.ts'

export type JsonErrorCode = 'invalid_json' | 'invalid_encoding' | 'duplicate_key' | 'too_deep' | 'too_large'

export interface Place extends Position {
  offset: number
}

/** Text that is not JSON, or that is past a limit. */
export class JsonSyntaxError extends PortableError {
  static override get name(): string {
    return 'JsonSyntaxError'
  }

  declare readonly code: JsonErrorCode
  /** The message without its position. */
  declare readonly reason: string
  declare readonly line: number
  declare readonly column: number
  /** UTF-16 code units before the fault, from 0. */
  declare readonly offset: number

  constructor(code: JsonErrorCode, reason: string, place: Place) {
    super(`${reason} (line ${place.line}, column ${place.column})`)
    Object.assign(this, { code, reason }, place)
  }
}
