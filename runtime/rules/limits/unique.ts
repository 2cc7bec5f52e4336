import { createJsonOrder } from '../../json/order.ts'
import { isConverted } from '../../schema/as.ts'
import type { ElementsNode } from '../../schema/node.ts'
import { resolve } from '../../schema/resolve.ts'
import type { Constraint } from '../constraints.ts'
import type { Rule } from './rule.ts'

const MESSAGE = 'Must not have the same item twice'

/** Up to here, comparing each pair is faster than making a set. */
const FEW_ITEMS = 12

/** Whether no two strings, numbers or booleans are equal. */
export function areDistinct(items: unknown[]): boolean {
  if (items.length <= FEW_ITEMS) {
    for (let index = 1; index < items.length; index++) {
      for (let other = 0; other < index; other++) if (items[other] === items[index]) return false
    }
    return true
  }
  // The second hole ends a sparse array, which may be billions long.
  const seen = new Set()
  for (const item of items) if (seen.size === seen.add(item).size) return false
  return true
}

/** Whether no two items are equal as JSON. Sorting brings equal ones together, and looks no deeper than they agree. */
export function areDistinctJson(items: unknown[]): boolean {
  if (!areDistinct(items)) return false
  const compare = createJsonOrder()
  const sorted = [...items].sort(compare)
  return sorted.every((item, index) => !index || compare(sorted[index - 1], item) !== 0)
}

function holdsScalars({ target }: Constraint): boolean {
  const item = resolve((target as ElementsNode).item)
  return item.form === 'enum' || (item.form === 'type' && !isConverted(item))
}

export const distinctRule: Rule = (constraint) =>
  constraint.rule === 'uniqueItems' && holdsScalars(constraint) ? { holds: areDistinct, message: MESSAGE } : undefined

export const distinctJsonRule: Rule = (constraint) =>
  constraint.rule === 'uniqueItems' && !holdsScalars(constraint)
    ? { holds: areDistinctJson, message: MESSAGE }
    : undefined
