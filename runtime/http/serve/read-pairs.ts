// The pairs of a query or a URL-encoded form.
import { coerce } from '../../convert/coerce.ts'
import { takesText } from '../../convert/from-text.ts'
import type { SafeParseResult } from '../../members/schema.ts'
import { resolve } from '../../schema/resolve.ts'
import type { QueryStyles, RouteSchema } from '../api.ts'
import { isObjectNode, membersOfQuery } from '../check-query.ts'

/** The text without its percent escapes, or undefined if one is malformed or is not UTF-8. */
export function unescapeUrl(text: string): string | undefined {
  if (!text.includes('%')) return text
  try {
    return decodeURIComponent(text)
  } catch {
    return undefined
  }
}

/** Parses the strings of a path, a query, a form or the headers. */
export function parseStrings(schema: RouteSchema, strings: unknown): SafeParseResult<unknown> {
  return schema.safeParse(coerce(schema, strings, { fillArrays: true }))
}

/** The pairs, with each list of the style `comma` spelt as `coerce` reads it. Undefined if an escape is malformed. */
export function readPairs(schema: RouteSchema, encoded: string, styles?: QueryStyles): URLSearchParams | undefined {
  // `URLSearchParams` would quietly turn a bad escape into other text.
  if (unescapeUrl(encoded) === undefined) return undefined
  if (!styles) return new URLSearchParams(encoded)
  const members = new Map(membersOfQuery(schema))
  const pairs = new URLSearchParams()
  for (const pair of encoded.replace(/^\?/, '').split('&').filter(Boolean)) {
    const [[name, text]] = new URLSearchParams(`&${pair}`)
    const member = styles[name] === 'comma' && members.get(name)
    const node = member && resolve(member)
    if (!node || node.form === 'type' || node.form === 'enum') {
      pairs.append(name, text)
      continue
    }
    // An encoded comma is part of a text. Where no item can hold one, it is a separator that some client encoded.
    const items =
      node.form === 'elements' && !takesText(node.item, text)
        ? text.split(',')
        : pair
            .slice(pair.indexOf('=') + 1 || pair.length)
            .split(',')
            .map(decodeItem)
    if (!isObjectNode(node)) for (const item of items) pairs.append(name, item)
    else if (items.length % 2) pairs.append(name, text)
    else
      for (let index = 0; index < items.length; index += 2) pairs.append(`${name}[${items[index]}]`, items[index + 1])
  }
  return pairs
}

const decodeItem = (item: string): string => decodeURIComponent(item.replaceAll('+', ' '))
