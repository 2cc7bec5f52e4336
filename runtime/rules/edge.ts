import { compareDecimals, decimalOf } from '../json/decimal.ts'

/** One end of a range of numbers. */
export interface Edge {
  digits: string
  isExclusive?: boolean
}

/** The way into the range: up from its lower edge, or down from its upper one. */
export type Inward = 1 | -1

/** Whether an edge leaves less than the one that is known. */
export function isTighter(edge: Edge, known: Edge | undefined, inward: Inward): boolean {
  const order = known ? compareDecimals(edge.digits, known.digits) * inward : 1
  return order > 0 || (order === 0 && !!edge.isExclusive)
}

/** The first number with so many decimal places that an edge allows, as a count of its last place. */
export function firstInside(edge: Edge, inward: Inward, places = 0): bigint {
  const { sign, digits, exponent } = decimalOf(edge.digits)
  const shift = exponent + places
  const truncated = BigInt(sign) * BigInt(shift < 0 ? digits.slice(0, shift) : digits + '0'.repeat(shift))
  const isOutside = shift < 0 ? sign === inward : edge.isExclusive
  return isOutside ? truncated + BigInt(inward) : truncated
}
