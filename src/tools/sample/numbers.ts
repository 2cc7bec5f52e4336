// Numbers are drawn as whole counts of a decimal step, so that bounds of any size or precision are met exactly.
import { compareDecimals, decimalOf } from '../../../runtime/json/decimal.ts'
import { JsonNumber } from '../../../runtime/json/json-number.ts'
import type { Constraint } from '../../../runtime/rules/constraints.ts'
import { codecNameOf } from '../../../runtime/schema/as.ts'
import { INTEGER_RANGES } from '../../../runtime/schema/jtd.ts'
import type { TypeNode } from '../../../runtime/schema/node.ts'
import { limitsOf } from './limits.ts'
import type { Random } from './random.ts'
import { USUAL_MAGNITUDE } from './scalars.ts'

const USUAL_PLACES = 2
const VARIED_PLACES = 8
const USUAL_BIGINT = 2n ** 63n - 1n

interface Edge {
  text: string
  isExclusive: boolean
}

/** A number within the bounds, if they hold one. A `varied` one may lie anywhere between them. */
export function numberFor(node: TypeNode, constraints: Constraint[], random: Random, varied: boolean): unknown {
  const codec = codecNameOf(node)
  const isBigint = codec === 'bigintInNumber' || codec === 'bigintInString'
  const isSafe = limitsOf(constraints, 'integer').length > 0
  const range = isSafe ? [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER] : INTEGER_RANGES[node.type]
  const lower = tightest(constraints, 1, range?.[0])
  const upper = tightest(constraints, -1, range?.[1])
  const places = range || isBigint ? 0 : placesFor(lower, upper, varied ? VARIED_PLACES : USUAL_PLACES)
  const span = isBigint ? USUAL_BIGINT : BigInt(USUAL_MAGNITUDE) * 10n ** BigInt(places)
  const steps = draw(
    lower && stepsInside(lower, places, 1),
    upper && stepsInside(upper, places, -1),
    span,
    random,
    varied,
  )
  if (isBigint) return codec === 'bigintInString' ? `${steps}` : steps
  const text = spell(steps, places)
  return codec ? JsonNumber.of(text) : Number(text)
}

/** The highest lower bound (1), or the lowest upper one (-1). */
function tightest(constraints: Constraint[], direction: 1 | -1, ofType?: number): Edge | undefined {
  const [inclusive, exclusive] = direction > 0 ? ['minimum', 'exclusiveMinimum'] : ['maximum', 'exclusiveMaximum']
  let edge = ofType === undefined ? undefined : { text: `${ofType}`, isExclusive: false }
  for (const { rule, limit } of constraints) {
    if (rule !== inclusive && rule !== exclusive) continue
    const order = edge ? compareDecimals(`${limit}`, edge.text) * direction : 1
    if (order > 0 || (order === 0 && rule === exclusive)) edge = { text: `${limit}`, isExclusive: rule === exclusive }
  }
  return edge
}

/** The usual count of decimal places, or more if the bounds are too close for it. */
function placesFor(lower: Edge | undefined, upper: Edge | undefined, usual: number): number {
  if (!lower || !upper || stepsInside(lower, usual, 1) < stepsInside(upper, usual, -1)) return usual
  return usual + Math.max(0, -decimalOf(lower.text).exponent, -decimalOf(upper.text).exponent)
}

/** The first count of steps that an edge allows, going up (1) or down (-1) from it. */
function stepsInside({ text, isExclusive }: Edge, places: number, direction: 1 | -1): bigint {
  const { sign, digits, exponent } = decimalOf(text)
  const shift = exponent + places
  const truncated = BigInt(sign) * BigInt(shift < 0 ? digits.slice(0, shift) : digits + '0'.repeat(shift))
  const isOutside = shift < 0 ? sign === direction : isExclusive
  return isOutside ? truncated + BigInt(direction) : truncated
}

function draw(min: bigint | undefined, max: bigint | undefined, span: bigint, random: Random, varied: boolean): bigint {
  // An open side reaches far enough for a double to tell a value from the other bound.
  const other = min ?? max ?? 0n
  const reach = span + (other < 0n ? -other : other)
  const [low, high] = [min ?? other - reach, max ?? other + reach]
  if (low >= high) return low
  if (varied) return random.bigint(low, high)
  // Mostly numbers that read well, and now and then one that tries the consumer.
  if (random.chance(0.1)) return random.pick([low, high])
  if (high <= 0n) return random.bigint(high - span > low ? high - span : low, high)
  const start = low > 0n ? low : 0n
  return random.bigint(start, start + span < high ? start + span : high)
}

function spell(steps: bigint, places: number): string {
  const digits = `${steps < 0n ? -steps : steps}`.padStart(places + 1, '0')
  const point = digits.length - places
  const fraction = digits.slice(point).replace(/0+$/, '')
  return `${steps < 0n ? '-' : ''}${digits.slice(0, point)}${fraction && `.${fraction}`}`
}
