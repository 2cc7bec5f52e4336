import { SHOWN_LENGTH } from '../limits.ts'

/** Quotes text for a message: cut when long, with control and invisible characters made harmless. */
export function quote(text: string): string {
  // JSON escapes only the ASCII controls. The rest are replaced, which is smaller and faster than escaping them.
  return JSON.stringify(text.slice(0, SHOWN_LENGTH) + (text.length > SHOWN_LENGTH ? '…' : '')).replace(
    /\p{C}/gu,
    '\ufffd',
  )
}

/** Names a value in a few words, without looking inside it. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return quote(value)
  return typeof value === 'number' ? `${value}` : {}.toString.call(value).slice(8, -1).toLowerCase()
}

/** Writes a path as `lines.0.price`. Of a very long one, only the end is shown. */
export function formatPath(path: readonly (string | number)[]): string {
  return path
    .slice(-SHOWN_LENGTH)
    .map((key) => quote(`${key}`).slice(1, -1))
    .join('.')
}
