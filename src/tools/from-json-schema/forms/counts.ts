import { type Part, usesOf } from '../parts.ts'

type Counted = 'Length' | 'Items'

/** The tightest limits on a length. One that no value can break is undefined. */
export function countsOf(parts: Part[], counted: Counted, most = Infinity): [min?: number, max?: number] {
  const min = usesOf(parts, `min${counted}`).reduce((min, { value }) => Math.max(min, value), 0)
  const max = usesOf(parts, `max${counted}`).reduce((max, { value }) => Math.min(max, value), most)
  return [Math.min(min, Number.MAX_SAFE_INTEGER) || undefined, Number.isSafeInteger(max) ? max : undefined]
}
