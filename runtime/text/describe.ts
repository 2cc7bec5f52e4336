import { SHOWN_LENGTH } from '../limits.ts'

/** Quotes text for a message: cut when long, with control and invisible characters made harmless. */
export function quote(text: string): string {
  text = text.slice(0, SHOWN_LENGTH) + (text.length > SHOWN_LENGTH ? '…' : '')
  // JSON escapes only the ASCII controls; the rest are replaced, which is smaller. Most text is spared both steps,
  // which would be a quarter of the cost of an issue.
  return /["\\\p{C}]/u.test(text) ? JSON.stringify(text).replace(/\p{C}/gu, '\ufffd') : `"${text}"`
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
