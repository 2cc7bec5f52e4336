const MAX_SHOWN = 40

/** Quotes text for a message: cut when long, with control and invisible characters escaped. */
export function quote(text: string): string {
  return JSON.stringify(text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}…` : text).replace(
    /[\x7f-\x9f\u200b-\u200f\u2028-\u202e\u2060-\u2069\ufeff]/g,
    escapeCharacter,
  )
}

/** The JSON escape of one UTF-16 code unit. */
export function escapeCharacter(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
}

/** Names a value in a few words, without looking inside it. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return quote(value)
  if (!value || typeof value === 'number' || value === true) return `${value}`
  return Object.prototype.toString.call(value).slice(8, -1).toLowerCase()
}

/** Writes a path as JavaScript would: `tags[0]`, `address.zip`, `headers["x-id"]`. */
export function formatPath(path: readonly (string | number)[]): string {
  return path
    .map((key, index) =>
      /^[a-z_$][\w$]{0,39}$/i.test(key as string) ? (index ? `.${key}` : key) : `[${describe(key)}]`,
    )
    .join('')
}
