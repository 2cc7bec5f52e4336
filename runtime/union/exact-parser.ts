import { createExactParser, UNUSUAL_NUMBER } from '../convert/digits.ts'
import { mapParts, type Visit, variantOf } from '../convert/map-parts.ts'
import { isJsonNumber } from '../json/is-json-number.ts'
import { JsonNumber } from '../json/json-number.ts'
import { type JsonObject, setMember } from '../json/objects.ts'
import { parseNatively } from '../json/parse-natively.ts'
import { readJson } from '../json/read.ts'
import type { Checker, Parts } from '../members/parts.ts'
import { isExactNumber } from '../schema/as.ts'
import { modelOf } from '../schema/model-of.ts'
import type { Node } from '../schema/node.ts'
import { resolve } from '../schema/resolve.ts'
import { graphOf, leadingTo } from '../schema/traverse.ts'

/** The parser that a schema's exact numbers need, if it has any. */
export function exactParserFor(root: Node): Parts['exactParser'] {
  const leading = [...leadingTo(graphOf([root]), isExactNumber)]
  if (!leading.length) return undefined
  return leading.some(({ form }) => form === 'union') ? createUnionExactParser : createExactParser
}

/** As `createExactParser`, for exact numbers inside a union, where the digits may decide the choice. */
export function createUnionExactParser(checker: Checker): (text: string) => unknown {
  return (text) => {
    if (text.search(UNUSUAL_NUMBER) < 0) return parseNatively(text)
    return keepExact(modelOf(checker), readJson(text, { number: exactIfNeeded }), '', 0)
  }
}

function exactIfNeeded(digits: string): unknown {
  const double = Number(digits)
  const isSpelt = `${double}` === digits && Math.abs(double) <= Number.MAX_SAFE_INTEGER
  return isSpelt || !Number.isFinite(double) ? double : new JsonNumber(digits)
}

const keepExact: Visit = (written, value, _key, depth) => {
  const node = resolve(written)
  if (typeof value !== 'object' || !value || isExactNumber(node)) return value
  const copy =
    node.form === 'union'
      ? node.map(value, depth, keepExact, true)
      : mapParts(node, value, depth, keepExact, Object.keys)
  if (copy === value) return node.form === 'union' && isJsonNumber(value) ? value : withDoubles(value)
  const shape = node.form === 'discriminator' ? variantOf(node, value) : node
  if (shape?.form !== 'properties') return copy
  for (const [key, part] of Object.entries(value)) {
    if (!shape.members.has(key)) setMember(copy as JsonObject, key, withDoubles(part))
  }
  return copy
}

function withDoubles(value: unknown): unknown {
  if (typeof value !== 'object' || !value) return value
  if (isJsonNumber(value)) return Number(value.text)
  if (Array.isArray(value)) return value.map(withDoubles)
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, withDoubles(part)]))
}
