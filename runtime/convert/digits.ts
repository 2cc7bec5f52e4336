// Reads text for a schema with exact numbers. `JSON.parse` does the work unless it would confuse digits that matter.
import { JsonNumber } from '../json/json-number.ts'
import type { JsonObject } from '../json/objects.ts'
import { parseNatively } from '../json/parse-natively.ts'
import { readJson } from '../json/read.ts'
import { MAX_DATA_DEPTH } from '../limits.ts'
import type { Checker } from '../members/parts.ts'
import { kind } from '../portable-error.ts'
import { codecNameOf, isExactNumber } from '../schema/as.ts'
import { modelOf } from '../schema/model-of.ts'
import { resolve } from '../schema/resolve.ts'
import { graphOf, leadingTo } from '../schema/traverse.ts'
import { mapParts, type Visit } from './map-parts.ts'

/**
 * Finds at least every number that its double would not spell: long ones, exponents, trailing zeros, tiny fractions and
 * minus zero. It takes the first character before it looks around, which lets an engine skip ahead. What it finds inside
 * a string only costs time.
 */
export const UNUSUAL_NUMBER = /[-\d](?<![^:,[\s].)(?=[\d.]{15}|[\d.]*[eE]|\d*\.\d*0(?!\d)|0?\.0{6}|(?<=-)0)[\d.eE+-]*/g

/** Every spelling of such a number is an unusual one. */
const isHuge = (double: number): boolean => Math.abs(double) > Number.MAX_SAFE_INTEGER && Number.isFinite(double)

/** Gives the text's value, with a `JsonNumber` for each exact number whose digits are at stake. */
export function createExactParser(checker: Checker): (text: string) => unknown {
  const root = modelOf(checker)
  const leading = leadingTo(graphOf([root]), isExactNumber)
  const keepsSpelling = [...leading].some((node) => codecNameOf(node) === 'jsonNumber')

  /** A `bigint` refuses a fraction whatever its digits. */
  const isAtStake = (digits: string, double: number): boolean =>
    isHuge(double) || ((keepsSpelling ? Number.isFinite(double) : Number.isInteger(double)) && `${double}` !== digits)

  /** The digits at stake by their doubles; undefined if a double might stand for two spellings. */
  const digitsByDouble = (text: string): Map<unknown, string> | undefined => {
    const found = new Map<unknown, string>()
    UNUSUAL_NUMBER.lastIndex = 0
    for (let match = UNUSUAL_NUMBER.exec(text); match; match = UNUSUAL_NUMBER.exec(text)) {
      const digits = match[0]
      const double = Number(digits)
      if (!isAtStake(digits, double)) continue
      if (!isHuge(double) || (found.get(double) ?? digits) !== digits) return undefined
      found.set(double, digits)
    }
    return found
  }

  /** A copy in which each value that stands for an exact number has been through `change`. */
  const mapExact = (value: unknown, change: (number: unknown) => unknown): unknown => {
    const visit: Visit = (written, part, _key, depth) => {
      if (!leading.has(written)) return part
      const node = resolve(written)
      if (node.form === 'type') return change(part)
      // What lies deeper is refused when it is judged.
      return depth < MAX_DATA_DEPTH ? mapParts(node, part, depth, visit, Object.keys) : part
    }
    return visit(root, value, '', 0)
  }

  /** A discriminator may come after a number, so only the whole value shows which numbers are exact. */
  const readKeepingDigits = (text: string): unknown => {
    const holder: JsonObject = {}
    const kept: [parent: JsonObject, key: string | number, number: JsonNumber][] = []
    holder.value = readJson(text, {
      number(digits, _fail, key = 'value', parent = holder) {
        const double = Number(digits)
        if (!isAtStake(digits, double)) return double
        const number = new JsonNumber(digits, kind)
        kept.push([parent as JsonObject, key, number])
        return number
      },
    })
    const exact = new Set<unknown>()
    mapExact(holder.value, (number) => typeof number === 'object' && exact.add(number))
    for (const [parent, key, number] of kept) {
      if (parent[key] === number && !exact.has(number)) parent[key] = Number(number.text)
    }
    return holder.value
  }

  return (text) => {
    const known = digitsByDouble(text)
    if (!known) return readKeepingDigits(text)
    const value = parseNatively(text)
    if (!known.size) return value
    return mapExact(value, (double) => (known.has(double) ? new JsonNumber(known.get(double) as string, kind) : double))
  }
}
