// Keeps the digits of numbers without `JsonNumber` in the bundle.
import { readJson } from '../../json/read.ts'

export const isBranch = (value: unknown): value is object => !!value && typeof value === 'object'

/** The JSON value, with each number as a function that gives its text. */
export const readExactly = (text: string): unknown => readJson(text, { number: (written) => () => written })

/** The JSON text of what `readExactly` gave, or of a part of it. */
export function exactText(value: unknown): string {
  if (typeof value === 'function') return value()
  if (!isBranch(value)) return JSON.stringify(value)
  if (Array.isArray(value)) return `[${value.map(exactText)}]`
  return `{${Object.entries(value).map(([key, part]) => `${exactText(key)}:${exactText(part)}`)}}`
}
