import { acceptsNull, resolve } from '../schema/resolve.ts'
import type { Wrap } from '../validate/interpreter.ts'
import type { Judge, Run } from '../validate/run.ts'
import { type Constraint, constraintsOf, isGuard } from './constraints.ts'
import type { Rule, Test } from './limits/rule.ts'
import { reportParsedRule } from './report-rule.ts'

type Tested = Constraint & Test

/** Has the interpreter test the rules of a value whose type is right. It must be given each that the schema uses. */
export function judgingRules(...rules: Rule[]): Wrap {
  const withTest = (constraint: Constraint): Tested => ({
    ...constraint,
    ...rules.flatMap((rule) => rule(constraint) ?? [])[0],
  })
  return (judge, node): Judge => {
    const all = constraintsOf(node)
    // The definition at the end of a ref has a judge of its own, which sees to its rules.
    const isOwn = ({ owner }: Constraint): boolean => node.form !== 'ref' || owner.form === 'ref'
    if (!all.some(isOwn)) return judge
    const guards = all.filter(isGuard).map(withTest)
    const others = all.filter((constraint) => isOwn(constraint) && !isGuard(constraint)).map(withTest)
    const isArray = resolve(node).form === 'elements'
    const isNullable = acceptsNull(node)
    return (value, run, key) => {
      if (value === null && isNullable) return true
      const isText = typeof value === 'string' || typeof value === 'bigint'
      if (isText) for (const guard of guards) if (!guard.holds(value as never)) return refuse(guard, value, run, key)
      const start = run.issues.length
      if (!judge(value, run, key)) return false
      const hasType = isArray ? Array.isArray(value) : run.issues.length === start || run.issues[start].rule
      if (!hasType) return true
      for (const test of others) if (!test.holds(value as never) && !refuse(test, value, run, key)) return false
      return true
    }
  }
}

function refuse(
  { owner, target, rule, limit, message }: Tested,
  value: unknown,
  run: Run,
  key?: string | number,
): boolean {
  // A `bigint` that was read from a string is shown as that string.
  const shown = target.form === 'type' && target.type === 'string' ? `${value}` : value
  return reportParsedRule(run, owner.schemaPath, rule, limit, message, shown, key)
}
