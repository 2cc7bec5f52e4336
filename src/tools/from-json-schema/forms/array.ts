import type { Jtd } from '../../../../runtime/schema/jtd.ts'
import { isNothing, nothing, unionOf, withRules } from '../build.ts'
import type { Context } from '../context.ts'
import { isUnconstrained } from '../keywords.ts'
import type { Merged } from '../merge.ts'
import { type Part, usesOf } from '../parts.ts'
import type { Source } from '../source.ts'
import { countsOf } from './counts.ts'

interface Tuple {
  /** The keyword that lists the first items. */
  first: Source
  rest?: Source
}

export function arrayForm({ parts }: Merged, context: Context): Jtd {
  const { warnings } = context
  for (const { at } of usesOf(parts, 'contains')) warnings.leaveOut(at)
  for (const { keywords, source } of parts) {
    const seesNoItems = keywords.items !== undefined && !Array.isArray(keywords.items)
    if (!seesNoItems && !isUnconstrained(keywords.unevaluatedItems ?? true)) {
      warnings.leaveOut(source.at('unevaluatedItems'))
    }
  }
  const tuples = parts.flatMap((part) => tupleOf(part) ?? [])
  const longest = tuples.reduce(
    (most, { first, rest }) => (rest?.value === false ? Math.min(most, first.children.length) : most),
    Infinity,
  )
  const [minItems, maxItems] = countsOf(parts, 'Items', longest)
  if ((minItems ?? 0) > (maxItems ?? Infinity)) return nothing()

  const uniform = parts.filter((part) => !tupleOf(part))
  const items = usesOf(uniform, 'items').map(({ at }) => at)
  const positions = tuples.length ? positionsOf(tuples[0], items, maxItems, context) : [context.inner(items)]
  const isExact = tuples.length < 2 && new Set(positions.map((jtd) => JSON.stringify(jtd))).size < 2
  for (const { first } of isExact ? [] : tuples) {
    warnings.add('inexpressible', first, 'A tuple cannot be expressed. Any of its items is accepted in any position')
  }
  const elements = positions.length === 1 ? positions[0] : unionOf(positions)
  const uniqueItems = parts.some(({ keywords }) => keywords.uniqueItems) || undefined
  if (isNothing(elements)) return minItems ? nothing() : withRules({ elements: {} }, { maxItems: 0 })
  return withRules({ elements }, { minItems, maxItems, uniqueItems })
}

function tupleOf({ keywords, source }: Part): Tuple | undefined {
  const [first, rest] = Array.isArray(keywords.items)
    ? (['items', 'additionalItems'] as const)
    : (['prefixItems', 'items'] as const)
  if (!keywords[first]) return undefined
  return { first: source.at(first), rest: keywords[rest] === undefined ? undefined : source.at(rest) }
}

function positionsOf({ first, rest }: Tuple, items: Source[], maxItems = Infinity, context: Context): Jtd[] {
  const positions = [...first.children.map((item) => [item]), rest ? [rest] : []]
  return positions.slice(0, maxItems).map((sources) => context.inner([...items, ...sources]))
}
