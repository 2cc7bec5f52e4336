import { type Constraint, constraintsOf, isGuard } from '../../../../runtime/rules/constraints.ts'
import { RULES } from '../../../../runtime/rules/limits/all.ts'
import { MAX_SHORT_TEXT } from '../../../../runtime/rules/limits/formats.ts'
import type { Rule, Test } from '../../../../runtime/rules/limits/rule.ts'
import { distinctRule } from '../../../../runtime/rules/limits/unique.ts'
import type { Bound, Format, Limits } from '../../../../runtime/rules/rules.ts'
import { isConverted } from '../../../../runtime/schema/as.ts'
import type { Node } from '../../../../runtime/schema/node.ts'
import { type Code, either, join, js, PURE, verbatim } from '../code.ts'
import { MAX_COMPARED_VALUES } from '../forms/enum.ts'
import type { Helper } from '../imports.ts'
import { literal } from '../literal.ts'
import type { Units } from '../units.ts'

const FORMATS: Record<Format, Helper> = { email: '$isEmail', uri: '$isUri', uuid: '$isUuid', date: '$isDate' }

const OPERATORS = { minimum: '>=', exclusiveMinimum: '>', maximum: '<=', exclusiveMaximum: '<' }

const OPPOSITES = { minimum: '<', exclusiveMinimum: '<=', maximum: '>', exclusiveMaximum: '>=' }

export type RuleName = keyof typeof RULES

/** The runtime's rule that knows the constraint. */
export const ruleNameOf = (constraint: Constraint): RuleName =>
  (Object.keys(RULES) as RuleName[]).find((name) => (RULES[name] as Rule)(constraint)) as RuleName

export const messageOf = (constraint: Constraint): string => (RULES[ruleNameOf(constraint)](constraint) as Test).message

/** A node's constraints, with those first that keep a pattern from long text. */
export function orderedConstraints(node: Node): Constraint[] {
  const all = constraintsOf(node)
  return all.length ? [...all.filter(isGuard), ...all.filter((constraint) => !isGuard(constraint))] : all
}

const isKeptShort = (node: Node): boolean =>
  constraintsOf(node).some(({ rule, limit }) => rule === 'maxLength' && limit <= MAX_SHORT_TEXT)

/** Adds to a condition that holds for the wrong type, so that it also holds when a rule is broken. */
export function orBreaksRules(isWrongType: Code, node: Node, value: Code, units: Units): Code {
  return orderedConstraints(node).reduce(
    (test, constraint) => either(test, breaks(constraint, value, units)),
    isWrongType,
  )
}

/** A condition that holds when a value of the right type, converted or not, breaks the rule. */
export function breaks(constraint: Constraint, value: Code, units: Units): Code {
  const { rule, limit, target } = constraint
  const use = (helper: Helper): Code => units.imports.use(helper)
  const isExact = isConverted(target)
  const text = isExact ? js`${value}.toString()` : value
  const compared = (bound: Bound): Code => js`${use('$compareExactly')}(${value}, ${bound})`
  switch (rule) {
    case 'minLength':
      if (limit <= 1) return js`${text}.length < ${limit}`
      return js`!${use('$isLonger')}(${text}, ${limit - 1})`
    case 'maxLength':
      return js`${use('$isLonger')}(${text}, ${limit})`
    case 'format':
      return js`!${use(limit === 'email' && isKeptShort(constraint.owner) ? '$isShortEmail' : FORMATS[limit])}(${text})`
    case 'pattern': {
      const declaration = (id: Code): Code => js`const ${id} = ${PURE} new RegExp(${limit}, "u");`
      return js`!${units.declare(`pattern ${limit}`, 'pattern', declaration)}.test(${text})`
    }
    case 'integer':
      return js`!Number.isSafeInteger(${value})`
    case 'enum':
      return isUnlisted(limit, isExact, value, units)
    case 'minimum':
    case 'exclusiveMinimum':
    case 'maximum':
    case 'exclusiveMaximum':
      // Text that is no number compares as NaN, which must not pass.
      if (isExact) return js`!(${compared(limit)} ${verbatim(OPERATORS[rule])} 0)`
      return js`${value} ${verbatim(OPPOSITES[rule])} ${limit}`
    case 'minItems':
      return js`${value}.length < ${limit}`
    case 'maxItems':
      return js`${value}.length > ${limit}`
    case 'uniqueItems':
      return js`!${use(distinctRule(constraint) ? '$areDistinct' : '$areDistinctJson')}(${value})`
  }
}

function isUnlisted(values: Limits['enum'], isExact: boolean, value: Code, units: Units): Code {
  const differsFrom = (allowed: Code): Code =>
    isExact ? js`${units.imports.use('$compareExactly')}(${value}, ${allowed}) !== 0` : js`${value} !== ${allowed}`
  if (values.length <= MAX_COMPARED_VALUES) {
    const tests = values.map((allowed) => differsFrom(literal(allowed)))
    return tests.length === 1 ? tests[0] : js`(${join(tests, js` && `)})`
  }
  // An exact number has many spellings, so no set could find it.
  const all = isExact ? literal(values) : js`${PURE} new Set(${literal(values)})`
  const id = units.declare(values, 'allowedValues', (name) => js`const ${name} = ${all};`)
  return isExact ? js`${id}.every((allowed) => ${differsFrom(js`allowed`)})` : js`!${id}.has(${value})`
}
