import { MAX_DATA_DEPTH } from '../limits.ts'
import { compareDecimals } from './decimal.ts'
import { isJsonNumber } from './is-json-number.ts'
import type { JsonObject } from './objects.ts'
import { afterToJson } from './to-json.ts'

const isNumber = (value: unknown): boolean => Number.isFinite(value) || typeof value === 'bigint' || isJsonNumber(value)

const kindOf = (value: unknown): string =>
  isNumber(value) ? 'json number' : value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value

const compareTexts = (left: string, right: string): number => (left < right ? -1 : left > right ? 1 : 0)

const jsonOf = (value: unknown): unknown =>
  typeof value !== 'object' || isNumber(value) ? value : afterToJson(value, '')

/**
 * An order in which two values tie only if they are equal as JSON: keys in any order, numbers by their exact values.
 * Values that agree down to the limit on nesting, as cycles may, do not tie.
 */
export function createJsonOrder(): (left: unknown, right: unknown) => number {
  const sortedKeys = new Map<JsonObject, string[]>()

  const keysOf = (object: JsonObject): string[] => {
    let keys = sortedKeys.get(object)
    if (!keys) {
      keys = Object.keys(object).filter((key) => object[key] !== undefined)
      sortedKeys.set(object, keys.sort())
    }
    return keys
  }

  const compareObjects = (left: JsonObject, right: JsonObject, depth: number): number => {
    const [keys, others] = [keysOf(left), keysOf(right)]
    let order = keys.length - others.length
    for (let index = 0; !order && index < keys.length; index++) {
      const key = keys[index]
      order = compareTexts(key, others[index]) || compare(left[key], right[key], depth + 1)
    }
    return order
  }

  const compareArrays = (left: unknown[], right: unknown[], depth: number): number => {
    let order = left.length - right.length
    // A sparse array, which may be billions long, ends at a hole that both have.
    for (let index = 0; !order && index < left.length && (index in left || index in right); index++) {
      order = compare(left[index], right[index], depth + 1)
    }
    return order
  }

  const compare = (first: unknown, second: unknown, depth = 0): number => {
    if (first === second) return 0
    if (depth >= MAX_DATA_DEPTH) return 1
    const [left, right] = [jsonOf(first), jsonOf(second)]
    const kind = kindOf(left)
    if (kind !== kindOf(right)) return compareTexts(kind, kindOf(right))
    if (kind === 'array') return compareArrays(left as unknown[], right as unknown[], depth)
    if (kind === 'object') return compareObjects(left as JsonObject, right as JsonObject, depth)
    if (kind !== 'json number') return compareTexts(String(left), String(right))
    return typeof left === 'number' && typeof right === 'number' ? left - right : compareDecimals(`${left}`, `${right}`)
  }

  return compare
}
