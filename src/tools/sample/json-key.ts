import { isJsonNumber } from '../../../runtime/json/is-json-number.ts'
import type { JsonObject } from '../../../runtime/json/objects.ts'

/** A text that two samples share if they are equal as JSON. */
export function jsonKey(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value !== 'object' || !value || isJsonNumber(value)) return `${value}`
  if (Array.isArray(value)) return `[${value.map(jsonKey)}]`
  const keys = Object.keys(value).sort()
  return `{${keys.map((key) => `${jsonKey(key)}:${jsonKey((value as JsonObject)[key])}`)}}`
}
