// The names and texts of a query, a form or a path.
import { takesText } from '../../convert/from-text.ts'
import { nodeOfMember } from '../../convert/map-parts.ts'
import type { JsonObject } from '../../json/objects.ts'
import { modelOf } from '../../schema/model-of.ts'
import type { Node } from '../../schema/node.ts'
import { resolve } from '../../schema/resolve.ts'
import { describe, quote } from '../../text/describe.ts'
import type { QueryStyle, QueryStyles, RouteSchema } from '../api.ts'
import { readSpelt } from './exact-text.ts'

/** A form repeats a name as a query does, but may also hold arrays of objects. */
type Style = QueryStyle | 'form' | undefined

export function refuse(key: string, value: unknown): never {
  throw new TypeError(`${quote(key)}: a URL cannot hold ${describe(value)} here`)
}

/** Each name, followed by its texts. `stringify` checks the value and undoes `metadata.as`. */
export function pairsOf(schema: RouteSchema, value: unknown = {}, styles?: QueryStyles, usual?: Style): string[][] {
  const json = readSpelt(schema.stringify(value)) as JsonObject
  if (!json) throw new TypeError('A URL cannot hold null here')
  return Object.keys(json).flatMap((key) =>
    pairsOfPart(key, json[key], partOf(modelOf(schema), json, key), styles?.[key] ?? usual),
  )
}

/** The encoded `name=text` pairs. */
export const writePairs = (...args: Parameters<typeof pairsOf>): string[] =>
  pairsOf(...args).map(([name, ...texts]) => `${encodeURIComponent(name)}=${texts.map(encodeURIComponent).join()}`)

/** It is not known which member of a union took the value, so the union stands for its parts too. */
const partOf = (node: Node, object: JsonObject, key: string): Node | undefined =>
  resolve(node).form === 'union' ? node : nodeOfMember(node, object, key)

/** An array repeats its name, and an object writes `name[key]`. */
function pairsOfPart(name: string, value: unknown, written: Node | undefined, style?: Style): string[][] {
  const node = written && resolve(written)
  if (typeof value !== 'object' || !value) {
    // Only where the schema says so is `null` read as null.
    const isLost = value === null ? !node || takesText(node, 'null') : /\p{Cs}/u.test(`${value}`)
    return isLost ? refuse(name, value) : [[name, `${value}`]]
  }
  const isList = Array.isArray(value)
  // Nor is a name taken apart elsewhere.
  if (!isList && (!node || node.form === 'empty')) refuse(name, value)
  const pairs = Object.entries(value).flatMap(([key, part]) => {
    const partNode = node?.form === 'elements' ? node.item : node && partOf(node, value as JsonObject, key)
    const isNested = typeof part === 'object' && part
    if (isNested && (style === 'comma' || (isList && (!style || Array.isArray(part))))) refuse(name, part)
    if (/^$|[[\]]/.test(key)) refuse(name, key)
    const step = !isList || isNested ? `[${key}]` : style === 'brackets' ? '[]' : ''
    const found = pairsOfPart(name + step, part, partNode, style)
    return style === 'comma' ? [isList ? [found[0][1]] : [key, found[0][1]]] : found
  })
  // An object that writes nothing would not arrive.
  if (!pairs.length) return isList ? [] : refuse(name, value)
  return style === 'comma' ? [[name, ...pairs.flat()]] : pairs
}
