// RFC 9535, section 2.3.

import { sparseIndices } from '../json/arrays.ts'
import type { JsonObject } from '../json/objects.ts'
import { isBranchObject } from '../json/objects.ts'

export type Key = string | number

/** One evaluation. A filter's queries from `$` give the same result for every child, so they are kept here. */
export interface Run {
  root: unknown
  fromRoot?: Map<unknown, unknown[]>
}

/** Adds a value's selected children to `found`, and their keys to `keys` if it is given. */
export type Selector = (value: unknown, found: unknown[], run: Run, keys?: Key[]) => void

export type Test = (value: unknown, run: Run) => boolean

/** The child with a name, or at an index that may count from the end; undefined when there is none. */
export function childOf(value: unknown, key: Key): unknown {
  if (typeof key === 'number') return Array.isArray(value) ? value.at(key) : undefined
  return typeof value === 'object' && value !== null && Object.hasOwn(value, key) && isBranchObject(value)
    ? (value as JsonObject)[key]
    : undefined
}

/** An object's keys, but for those set to undefined. */
export function memberNames(object: JsonObject): string[] {
  return Object.keys(object).filter((name) => object[name] !== undefined)
}

export function selectKey(key: Key): Selector {
  return (value, found, _run, keys) => {
    const child = childOf(value, key)
    if (child === undefined) return
    found.push(child)
    keys?.push(typeof key === 'number' && key < 0 ? key + (value as unknown[]).length : key)
  }
}

/** The wildcard, or a filter when given a test. */
export function selectChildren(test?: Test): Selector {
  return (value, found, run, keys) => {
    const names = Array.isArray(value) ? sparseIndices(value) : isBranchObject(value) && Object.keys(value)
    const length = names ? names.length : Array.isArray(value) ? value.length : 0
    for (let index = 0; index < length; index++) {
      const child = names ? (value as JsonObject)[names[index]] : (value as unknown[])[index]
      if (child === undefined || (test && !test(child, run))) continue
      found.push(child)
      keys?.push(names ? names[index] : index)
    }
  }
}

export function selectSlice(start: number | undefined, end: number | undefined, step = 1): Selector {
  return (value, found, _run, keys) => {
    if (!Array.isArray(value) || !step) return
    const { length } = value
    const lowest = step > 0 ? 0 : -1
    const bound = (index: number): number =>
      Math.min(Math.max(index < 0 ? index + length : index, lowest), length + lowest)
    const stop = bound(end ?? step * Infinity)
    const add = (index: number): void => {
      if (value[index] === undefined) return
      found.push(value[index])
      keys?.push(index)
    }
    for (let index = bound(start ?? -step * Infinity); (stop - index) * step > 0; index += step) {
      const held = value[index] === undefined && sparseIndices(value)
      if (held) {
        const rest = held.filter((at) => (at - index) * step > 0 && (stop - at) * step > 0 && !((at - index) % step))
        for (const at of step > 0 ? rest : rest.reverse()) add(at)
        return
      }
      add(index)
    }
  }
}
