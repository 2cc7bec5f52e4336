// Keeps the digits of numbers without `JsonNumber` in the bundle.
import type { JsonObject } from '../../json/objects.ts'
import { readJson } from '../../json/read.ts'

/** The JSON value, with each number as its text. */
export const readSpelt = (text: string): unknown => readJson(text, { number: (written) => written })

/** JSON text for the value, with the digits that `spelt` has in the same places. */
export function exactText(value: unknown, spelt: unknown): string {
  if (typeof value === 'number') return spelt as string
  if (typeof value !== 'object' || !value) return JSON.stringify(value)
  const part = (key: string): string => exactText((value as JsonObject)[key], (spelt as JsonObject)[key])
  const keys = Object.keys(value)
  return Array.isArray(value) ? `[${keys.map(part)}]` : `{${keys.map((key) => `${JSON.stringify(key)}:${part(key)}`)}}`
}
