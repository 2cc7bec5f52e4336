// Bounds that leave no value, counting those of the type and of each definition that a ref leads through.
import { compareDecimals } from '../json/decimal.ts'
import { type Fault, fault } from '../schema/check-schema.ts'
import { INTEGER_RANGES, type Jtd } from '../schema/jtd.ts'
import { type Edge, firstInside, isTighter } from './edge.ts'
import { rulesOf } from './rules.ts'
import { alongRefs, pathToRule, type Site } from './sites.ts'

const MEASURES = [
  { lower: ['minLength'], upper: ['maxLength'] },
  { lower: ['minItems'], upper: ['maxItems'] },
  { lower: ['minimum', 'exclusiveMinimum'], upper: ['maximum', 'exclusiveMaximum'] },
] as const

type Measure = (typeof MEASURES)[number]

interface LabelledEdge extends Edge {
  /** What sets it, for a message. */
  label: string
  /** Where it is written, unless the type sets it. */
  rule?: string
  jtd: Jtd
}

interface Range {
  lower?: LabelledEdge
  upper?: LabelledEdge
  isWhole: boolean
}

/** Gives a check for the schemas of one root. Their rules must be well placed. */
export function rangeFaultsIn(root: Jtd): (site: Site) => Fault | undefined {
  const measured = MEASURES.map((measure) => alongRefs<Range>(root, (jtd, range) => narrow(measure, jtd, range)))
  return (site) => {
    for (const rangeOf of measured) {
      const { lower, upper, isWhole } = rangeOf(site.jtd)
      if (!lower || !upper || holdsValue(lower, upper, isWhole)) continue
      // If neither is written here, the definition that has them gets the blame.
      const own = [lower, upper].find(({ jtd, rule }) => jtd === site.jtd && rule)
      const rule = own?.rule ?? (rulesOf(site.jtd).integer && 'integer')
      const reason = `No ${isWhole ? 'whole number' : 'value'} meets both ${lower.label} and ${upper.label}`
      if (rule) return fault('empty_range', reason, ...pathToRule(site, rule))
    }
    return undefined
  }
}

function narrow(measure: Measure, jtd: Jtd, further: Range = { isWhole: false }): Range {
  const rules = rulesOf(jtd)
  const range = { ...further }
  const tighten = (side: 'lower' | 'upper', edge: LabelledEdge): void => {
    if (isTighter(edge, range[side], side === 'lower' ? 1 : -1)) range[side] = edge
  }
  if (measure.lower[0] === 'minimum') {
    const limits = rules.integer
      ? [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER]
      : jtd.type && INTEGER_RANGES[jtd.type]
    range.isWhole ||= !!limits || jtd.metadata?.as === 'bigint'
    if (limits) {
      const label = `the range of "${rules.integer ? 'integer' : jtd.type}", ${limits.join(' to ')}`
      tighten('lower', { digits: `${limits[0]}`, label, jtd })
      tighten('upper', { digits: `${limits[1]}`, label, jtd })
    }
  }
  for (const side of ['lower', 'upper'] as const) {
    for (const rule of measure[side]) {
      if (rules[rule] === undefined) continue
      const digits = `${rules[rule]}`
      tighten(side, { digits, isExclusive: rule.startsWith('exclusive'), label: `"${rule}": ${digits}`, rule, jtd })
    }
  }
  return range
}

function holdsValue(lower: Edge, upper: Edge, isWhole: boolean): boolean {
  if (isWhole) return firstInside(lower, 1) <= firstInside(upper, -1)
  const order = compareDecimals(lower.digits, upper.digits)
  return order < 0 || (order === 0 && !lower.isExclusive && !upper.isExclusive)
}
