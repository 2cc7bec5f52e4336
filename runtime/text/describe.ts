import { SHOWN_LENGTH } from '../limits.ts'

/** Quotes text for a message: cut when long, with control and invisible characters made harmless. */
export function quote(text: string): string {
  const shown = text.length > SHOWN_LENGTH ? `${text.slice(0, SHOWN_LENGTH)}…` : text
  // Most text needs no escapes, and making them would be a quarter of the cost of an issue.
  if (!/["\\\p{C}]/u.test(shown)) return `"${shown}"`
  // JSON escapes only the ASCII controls.
  return JSON.stringify(shown).replace(/\p{C}/gu, '\ufffd')
}

/** Names a value in a few words, without looking inside it. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return quote(value)
  if (typeof value === 'number') return `${value}`
  return typeof value === 'object' ? {}.toString.call(value).slice(8, -1).toLowerCase() : typeof value
}

/** An exact number's text as a message shows it: cut when long, and without quotes. */
export const describeDigits = (digits: string): string => quote(digits).slice(1, -1)

/** Writes a path as `lines.0.price`. Of a very long one, only the end is shown. */
export function formatPath(path: readonly (string | number)[]): string {
  return path
    .slice(-SHOWN_LENGTH)
    .map((key) => quote(`${key}`).slice(1, -1))
    .join('.')
}
