// The names and texts of a query, a form or a path.
import { readJson } from '../../json/read.ts'
import type { Jtd } from '../../schema/jtd.ts'
import { describe, quote } from '../../text/describe.ts'
import type { QueryStyle, QueryStyles, RouteSchema } from '../api.ts'
import { isBranch } from './exact-text.ts'
import { hasKeys, partsAt, readsNull, shapesOf } from './shapes.ts'

/** A form repeats a name as a query does, but may also hold arrays of objects. */
type Style = QueryStyle | 'form' | undefined

export function refuse(key: string, value: unknown, holder = 'a URL'): never {
  throw new TypeError(`${quote(key)}: ${holder} cannot hold ${describe(value)} here`)
}

/** Each name, followed by its texts. `stringify` checks the value and undoes `metadata.as`. */
export function pairsOf(schema: RouteSchema, whole: unknown = {}, styles?: QueryStyles, usual?: Style): string[][] {
  const root = schema.schema

  /** An array repeats its name, and an object writes `name[key]`. */
  const pairsOfPart = (name: string, value: unknown, written: Jtd[], style?: Style): string[][] => {
    const shapes = shapesOf(root, written, value)
    if (!isBranch(value)) {
      const fits = value === null ? readsNull(shapes) : !/\p{Cs}/u.test(`${value}`)
      return fits ? [[name, `${value}`]] : refuse(name, value)
    }
    const isList = Array.isArray(value)
    const nested = Object.values(value).find(isBranch)
    if (nested && (style === 'comma' || (isList && !style))) refuse(name, nested)
    const pairs = Object.entries(value).flatMap(([key, part]) => {
      if (/^$|[[\]]/.test(key)) refuse(name, key)
      const step = !isList || nested ? `[${key}]` : style === 'brackets' ? '[]' : ''
      return pairsOfPart(name + step, part, partsAt(shapes, key), style)
    })
    // An object that writes nothing would not arrive, and a name is taken apart only where the schema says so.
    if (!isList && !(pairs.length && shapes.some(hasKeys))) refuse(name, value)
    return style === 'comma' && pairs.length ? [[name, ...(isList ? value : Object.entries(value).flat())]] : pairs
  }

  const json = readJson(schema.stringify(whole), { number: (written) => written })
  if (!json) throw new TypeError('A URL cannot hold null here')
  const shapes = shapesOf(root, [root], json)
  return Object.entries(json).flatMap(([key, part]) =>
    pairsOfPart(key, part, partsAt(shapes, key), styles?.[key] ?? usual),
  )
}

export const encodePair = ([name, ...texts]: string[]): string =>
  `${encodeURIComponent(name)}=${texts.map(encodeURIComponent)}`
