import { isObject } from '../../../../runtime/json/objects.ts'
import type { Jtd } from '../../../../runtime/schema/jtd.ts'
import { isAnything, isNothing, nothing, withMetadata } from '../build.ts'
import type { Context } from '../context.ts'
import { isUnconstrained } from '../keywords.ts'
import type { Merged } from '../merge.ts'
import { accessOf, findNotes } from '../notes.ts'
import { type Part, usesOf } from '../parts.ts'
import { membersOf } from './members.ts'

/** A map or a record. A variant is always a record, and has no property for its `tag`. */
export function objectForm(merged: Merged, context: Context, tag?: string): Jtd {
  const { named, required, rest } = membersOf(merged, context)
  const others = context.inner(rest)
  const isClosed = isNothing(others)
  warnOfKeyRules(merged.parts, required.size, isClosed ? named.size : Infinity, context)
  if (!named.size && !isClosed) return { values: others }
  if (!isClosed && !isAnything(others)) {
    for (const at of rest) {
      const message = 'A schema for other keys cannot be expressed beside named properties. They may hold any value'
      context.warnings.add('inexpressible', at, message)
    }
  }

  const properties: [string, Jtd][] = []
  const optional: [string, Jtd][] = []
  for (const [name, sources] of named) {
    if (name === tag) continue
    const jtd = withMetadata(context.inner(sources), context.isForApi ? accessOf(sources, context) : {})
    if (required.has(name)) {
      if (isNothing(jtd)) return nothing()
      properties.push([name, jtd])
    } else if (!isClosed || !isNothing(jtd)) {
      const fallback = jtd.metadata && 'default' in jtd.metadata && findNotes(sources, context).get('default')
      if (fallback && !context.isForApi && !context.ignored?.has('default')) context.offerDefault(jtd, fallback)
      optional.push([name, jtd])
    }
  }
  return {
    ...((properties.length || !optional.length) && { properties: Object.fromEntries(properties) }),
    ...(optional.length > 0 && { optionalProperties: Object.fromEntries(optional) }),
    ...(!isClosed && { additionalProperties: true }),
  }
}

/** Warns of the keywords about an object's keys, where they can reject one that has `fewest` to `most` of them. */
function warnOfKeyRules(parts: Part[], fewest: number, most: number, { warnings }: Context): void {
  for (const { value, at } of usesOf(parts, 'minProperties')) if (value > fewest) warnings.leaveOut(at)
  for (const { value, at } of usesOf(parts, 'maxProperties')) if (value < most) warnings.leaveOut(at)
  for (const { value, at } of usesOf(parts, 'propertyNames')) {
    const { type = 'string', ...others } = isObject(value) ? value : {}
    if (value === false || type !== 'string' || !isUnconstrained(others)) warnings.leaveOut(at)
  }
  for (const name of ['dependencies', 'dependentRequired', 'dependentSchemas'] as const) {
    for (const { at } of usesOf(parts, name)) if (at.children.length) warnings.leaveOut(at)
  }
  for (const { at } of usesOf(parts, 'patternProperties')) {
    const message = '"patternProperties" cannot be expressed. Keys are not matched against its patterns'
    if (at.children.length) warnings.add('inexpressible', at, message)
  }
}
