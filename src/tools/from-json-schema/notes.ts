import { isObject, type JsonObject } from '../../../runtime/json/objects.ts'
import type { Context } from './context.ts'
import { isFiniteJson } from './keywords.ts'
import { merge, mergeInline } from './merge.ts'
import type { Source } from './source.ts'

const isText = (value: unknown): boolean => typeof value === 'string' && value !== ''
const isTrue = (value: unknown): boolean => value === true

/** The annotations that are kept in `metadata`. */
const NOTES = {
  title: isText,
  description: isText,
  deprecated: (value: unknown) => isTrue(value) || isText(value),
  readOnly: isTrue,
  writeOnly: isTrue,
  default: isFiniteJson,
}

/** Where each note of some schemas stands. The last schema is the most specific, and within it the outermost. */
export function findNotes(sources: readonly Source[], context: Context): Map<string, Source> {
  const found = new Map<string, Source>()
  const { parts } = mergeInline(sources.toReversed(), context)
  for (const [name, isKept] of Object.entries(NOTES)) {
    const holder = parts.find(({ source: { value } }) => isObject(value) && name in value && isKept(value[name]))
    if (holder) found.set(name, holder.source.at(name))
  }
  return found
}

export function notesOf(sources: readonly Source[], context: Context): JsonObject {
  return Object.fromEntries([...findNotes(sources, context)].map(([name, { value }]) => [name, value]))
}

/** Whether a property is `readOnly` or `writeOnly`, by its own word or that of a schema that it names. */
export function accessOf(sources: readonly Source[], context: Context): { readOnly?: true; writeOnly?: true } {
  const { parts } = merge(sources, context)
  const says = (name: string): true | undefined =>
    parts.some(({ source: { value } }) => isObject(value) && value[name] === true) || undefined
  return { readOnly: says('readOnly'), writeOnly: says('writeOnly') }
}
