import { constraintsOf, isGuard } from '../../../../runtime/rules/constraints.ts'
import { wordingOf } from '../../../../runtime/rules/messages.ts'
import { isLeaf, type Node } from '../../../../runtime/schema/node.ts'
import { acceptsNull, resolve } from '../../../../runtime/schema/resolve.ts'
import { type Code, js, list, type Optional, PURE, strings } from '../code.ts'
import type { Judges } from '../judges.ts'
import { literal } from '../literal.ts'
import type { Site } from '../units.ts'
import { breaks, messageOf, orderedConstraints } from './limits.ts'

/** Whether the node needs a judge for its rules, around that of its form. An array's or object's own judge has its words. */
export function isRuled(node: Node): boolean {
  if (constraintsOf(node).length) return true
  return (isLeaf(node) || node.form === 'ref') && resolve(node).form !== 'empty' && !!wordingOf(node)
}

export function judgeRules(written: Node, site: Site, judges: Judges): Optional[] {
  const node = resolve(written)
  const { checks } = judges
  const constraints = orderedConstraints(written)
  const reports = constraints.map((constraint) => {
    const { owner, rule, limit } = constraint
    const details = list([strings(owner.schemaPath), js`${rule}`, literal(limit), js`${messageOf(constraint)}`])
    const report = js`${judges.use('$reportRule')}(run, ${details}, value);`
    return js`if (${breaks(constraint, js`value`, checks.units)}) ${isGuard(constraint) ? js`return ${report}` : report}`
  })
  const form = isLeaf(node)
    ? [
        js`if (${checks.rejectsForm(node, js`value`, site) as Code}) return ${judges.reportForm(node, js`value`, site)};`,
      ]
    : [
        js`${judges.idOf(node, site)}(value, run);`,
        reports.length > 0 && js`if (!Array.isArray(value)) return ${judges.use('$hasRoom')}(run);`,
      ]
  return [
    acceptsNull(written) && js`if (value === null) return true;`,
    ...form,
    ...reports,
    js`return ${judges.use('$hasRoom')}(run);`,
  ]
}

/** The judge, with the node's own messages if it has any. */
export function worded(judge: Code, node: Node, judges: Judges): Code {
  const wording = wordingOf(node)
  return wording
    ? js`${PURE} ${judges.use('$reworded')}(${list([judge, ...wording.map((part) => literal(part))])})`
    : judge
}
