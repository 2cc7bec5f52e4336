import { decode, encodingOf } from '../../../runtime/json/decode.ts'
import { JsonSyntaxError } from '../../../runtime/json/syntax-error.ts'
import { type Place, type SourceFile, schemaError } from '../schema-error.ts'

export const MAX_FILE_BYTES = 16 * 1024 * 1024

/** Why the bytes are in no encoding that is read, when their first four give it away. */
export function unsupportedEncoding([first, second, third, fourth]: Uint8Array): string | undefined {
  const isUtf32 = (first === 0 && second === 0) || (third === 0 && fourth === 0)
  if (isUtf32) return 'The file looks like UTF-32. Save it as UTF-8.'
  if (first === 0 || second === 0) return 'The file looks like UTF-16 without a byte-order mark. Save it as UTF-8.'
  return undefined
}

/** Why bytes did not decode, and what to do about it. */
export function invalidEncoding(encoding: string): string {
  return encoding === 'UTF-8'
    ? 'The file is not valid UTF-8; its encoding looks like a legacy code page such as Windows-1252. Save it as UTF-8.'
    : `The file is not valid ${encoding}. Save it as UTF-8.`
}

/** A schema file's text, from UTF-8 or from UTF-16 with a byte-order mark. */
export function decodeFile(source: string | Uint8Array, filename: string): SourceFile {
  if (byteLength(source) > MAX_FILE_BYTES) {
    throw schemaError(
      'too_large',
      'The file is larger than 16 MB, the limit for a schema. Split it.',
      startOf(filename),
    )
  }
  return decodeText(source, filename)
}

const startOf = (filename: string): Place => ({ file: { filename, text: '' }, line: 1, column: 1 })

/** As `decodeFile`, for a file of any size. */
export function decodeText(source: string | Uint8Array, filename: string): SourceFile {
  if (typeof source === 'string') return { filename, text: decode(source) }
  const unsupported = unsupportedEncoding(source)
  if (unsupported) throw schemaError('invalid_encoding', unsupported, startOf(filename))
  try {
    return { filename, text: decode(source) }
  } catch (error) {
    if (!(error instanceof JsonSyntaxError)) throw error
    const encoding = encodingOf(source)
    const file = { filename, text: new TextDecoder(encoding).decode(source) }
    throw schemaError(error.code, invalidEncoding(encoding), { file, line: error.line, column: error.column })
  }
}

function byteLength(source: string | Uint8Array): number {
  // A UTF-16 code unit takes at most three bytes, so most text need not be encoded to be sure.
  return typeof source === 'string' && source.length * 3 > MAX_FILE_BYTES
    ? new TextEncoder().encode(source).length
    : source.length
}
