/** A place in text. Both count from 1; columns count UTF-16 code units, as editors do. */
export interface Position {
  line: number
  column: number
}

export const LINE_BREAK = /\r\n?|\n/
