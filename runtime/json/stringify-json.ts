import { checkDepth } from '../max-depth-error.ts'
import { sparseIndices } from './arrays.ts'
import { JsonNumber } from './json-number.ts'
import type { JsonObject } from './objects.ts'

export interface StringifyJsonOptions {
  /** Spaces, or the text, for one level; as the third argument of `JSON.stringify`. */
  indent?: number | string
}

const isExact = (value: unknown): boolean => typeof value === 'bigint' || value instanceof JsonNumber

/** As `JSON.stringify`, with `bigint` and `JsonNumber` written exactly. */
export function stringifyJson(root: unknown, { indent }: StringifyJsonOptions = {}): string {
  const step = typeof indent === 'number' ? ' '.repeat(Math.min(Math.max(indent, 0), 10)) : (indent ?? '').slice(0, 10)

  const write = (input: unknown, name: string | number, margin: string, depth: number): string | undefined => {
    const toJSON = typeof input === 'object' && !isExact(input) && (input as JsonObject | null)?.toJSON
    const value = typeof toJSON === 'function' ? toJSON.call(input, `${name}`) : input
    if (isExact(value)) return `${value}`
    if (typeof value !== 'object' || !value || isBoxed(value)) return JSON.stringify(value)
    checkDepth(depth)
    const inner = margin + step
    const keys = Array.isArray(value) ? undefined : Object.keys(value)
    const held = Array.isArray(value) ? sparseIndices(value)?.reverse() : undefined
    let text = ''
    for (let index = 0; index < (keys ?? value).length; index++) {
      const key = keys ? keys[index] : index
      const member = write(value[key], key, inner, depth + 1)
      if (keys && member === undefined) continue
      text += `${text && ','}${inner}${keys ? JSON.stringify(key) + (step ? ': ' : ':') : ''}${member ?? 'null'}`
      if (!held) continue
      // A run of holes is written at once, so that one too long for a string fails at once.
      if (held.at(-1) === index) held.pop()
      const holes = (held.at(-1) ?? value.length) - index - 1
      text += `,${inner}null`.repeat(holes)
      index += holes
    }
    return keys ? `{${text}${text && margin}}` : `[${text}${text && margin}]`
  }

  return write(root, '', step && '\n', 0) as string
}

function isBoxed(value: object): boolean {
  const { isRawJSON } = JSON as { isRawJSON?: (value: unknown) => boolean }
  return value instanceof Number || value instanceof String || value instanceof Boolean || !!isRawJSON?.(value)
}
