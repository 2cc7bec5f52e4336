/** What a body without a type counts as (RFC 9110, section 8.3). */
export const BYTES_TYPE = 'application/octet-stream'

/** A media type without its parameters. */
export const essenceOf = (type: string): string => type.split(';')[0].trim().toLowerCase()

/** The types of a list such as `image/png, text/*`. */
export const typesIn = (list: string): string[] => list.split(',').map((type) => type.trim())

/** Whether the type is one of those in the list. */
export function fitsType(type: string, list: string): boolean {
  // Fetch reads a list of types as its last (`image/png;,text/html`).
  if (type.replace(/"[^"\\]*"/g, '').includes(',')) return false
  const given = essenceOf(type)
  return typesIn(list)
    .map(essenceOf)
    .some((wanted) => wanted === given || wanted === '*/*' || wanted === `${given.split('/')[0]}/*`)
}

/** The first of the known types that fits the list, or else the only one that the list allows. Throws without either. */
export function chooseType(list: string, ...known: (string | null | undefined)[]): string {
  const chosen = [...known, BYTES_TYPE].find((type) => type && !type.includes('*') && fitsType(type, list))
  if (chosen || !/[*,]/.test(list)) return chosen || list
  throw new TypeError(`Expected a content-type header or a Blob that says which of ${list} it is`)
}
