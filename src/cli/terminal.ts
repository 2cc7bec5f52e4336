import { fstatSync } from 'node:fs'
import { styleText } from 'node:util'

/** Controls, and the marks that reorder text. A terminal would obey them instead of showing them. */
const UNPRINTABLE = /[^\P{Cc}\n\t]|[\u2028-\u202e\u2066-\u2069]/gu

const PROGRESS_DELAY_MS = 500
const PROGRESS_INTERVAL_MS = 100
const ERASE_LINE = '\r\x1b[K'

let isProgressShown = false

/** Text that is safe on a terminal. The escapes are JSON's, so JSON text keeps its meaning. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)
}

/** Text in a style, if the stream is a terminal that takes colour. */
export function paint(stream: NodeJS.WriteStream, style: 'red' | 'yellow' | 'bold', text: string): string {
  return stream.isTTY && stream.hasColors() ? styleText(style, text, { validateStream: false }) : text
}

/** Takes the progress line away, to make room for other text. */
export function clearProgress(): void {
  if (isProgressShown) process.stderr.write(ERASE_LINE)
  isProgressShown = false
}

/** Passes chunks on. Once that has taken a while, a terminal is shown how far it has come. */
export async function* withProgress(chunks: AsyncIterable<Uint8Array>, size?: number): AsyncGenerator<Uint8Array> {
  const isShown = showsProgress()
  let bytes = 0
  let due = performance.now() + PROGRESS_DELAY_MS
  try {
    for await (const chunk of chunks) {
      bytes += chunk.length
      if (isShown && performance.now() > due) {
        due = performance.now() + PROGRESS_INTERVAL_MS
        isProgressShown = true
        process.stderr.write(`${ERASE_LINE}Read ${megabytes(bytes)}${size ? ` of ${megabytes(size)}` : ''} MB`)
      }
      yield chunk
    }
  } finally {
    clearProgress()
  }
}

function showsProgress(): boolean {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') return false
  // The next program in a pipeline prints when it likes, and would run into the line.
  const output = fstatSync(process.stdout.fd)
  return !output.isFIFO() && !output.isSocket()
}

const megabytes = (bytes: number): string => (bytes / 2 ** 20).toFixed(1)
