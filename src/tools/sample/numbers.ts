// Numbers are drawn as whole counts of a decimal step, so that bounds of any size or precision are met exactly.
import { decimalOf } from '../../../runtime/json/decimal.ts'
import { JsonNumber } from '../../../runtime/json/json-number.ts'
import type { Constraint } from '../../../runtime/rules/constraints.ts'
import { type Edge, firstInside, type Inward, isTighter } from '../../../runtime/rules/edge.ts'
import { codecNameOf } from '../../../runtime/schema/as.ts'
import { INTEGER_RANGES } from '../../../runtime/schema/jtd.ts'
import type { TypeNode } from '../../../runtime/schema/node.ts'
import { limitsOf } from './limits.ts'
import type { Random } from './random.ts'
import { USUAL_MAGNITUDE } from './scalars.ts'

const USUAL_PLACES = 2
const VARIED_PLACES = 8
const USUAL_BIGINT = 2n ** 63n - 1n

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
    lower && firstInside(lower, 1, places),
    upper && firstInside(upper, -1, places),
    span,
    random,
    varied,
  )
  if (isBigint) return codec === 'bigintInString' ? `${steps}` : steps
  const text = spell(steps, places)
  return codec ? JsonNumber.of(text) : Number(text)
}

/** The highest lower bound (1), or the lowest upper one (-1). */
function tightest(constraints: Constraint[], inward: Inward, ofType?: number): Edge | undefined {
  const [inclusive, exclusive] = inward > 0 ? ['minimum', 'exclusiveMinimum'] : ['maximum', 'exclusiveMaximum']
  let known: Edge | undefined = ofType === undefined ? undefined : { digits: `${ofType}` }
  for (const { rule, limit } of constraints) {
    if (rule !== inclusive && rule !== exclusive) continue
    const edge = { digits: `${limit}`, isExclusive: rule === exclusive }
    if (isTighter(edge, known, inward)) known = edge
  }
  return known
}

/** The usual count of decimal places, or more if the bounds are too close for it. */
function placesFor(lower: Edge | undefined, upper: Edge | undefined, usual: number): number {
  if (!lower || !upper || firstInside(lower, 1, usual) < firstInside(upper, -1, usual)) return usual
  return usual + Math.max(0, -decimalOf(lower.digits).exponent, -decimalOf(upper.digits).exponent)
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
