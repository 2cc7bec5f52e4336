const MAX_SHOWN = 40

/** Quotes text for a message: cut when long, with control and invisible characters escaped. */
export function quote(text: string): string {
  // JSON escapes only the ASCII controls. Percent escapes for the rest cost every bundle the fewest bytes.
  return JSON.stringify(text.slice(0, MAX_SHOWN) + (text.length > MAX_SHOWN ? '…' : '')).replace(/\p{C}/gu, encodeURI)
}

/** Names a value in a few words, without looking inside it. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return quote(value)
  return typeof value === 'number' ? `${value}` : {}.toString.call(value).slice(8, -1).toLowerCase()
}

/** Writes a path as `lines.0.price`. Of a very long one, only the end is shown. */
export function formatPath(path: readonly (string | number)[]): string {
  return path
    .slice(-MAX_SHOWN)
    .map((key) => quote(`${key}`).slice(1, -1))
    .join('.')
}
