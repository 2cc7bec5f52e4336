import { isRuleName } from '../../../../runtime/rules/check-written.ts'
import { ownConstraints } from '../../../../runtime/rules/constraints.ts'
import { RULES } from '../../../../runtime/rules/limits/all.ts'
import { rulesOf } from '../../../../runtime/rules/rules.ts'
import type { Node } from '../../../../runtime/schema/node.ts'
import { type Code, js, list, type Optional } from '../code.ts'
import type { Helper } from '../imports.ts'
import type { Units } from '../units.ts'
import { type RuleName, ruleNameOf } from './limits.ts'

/** Writes what the interpreter needs for the rules that a node leads to, and for no others. */
export class RuleParts {
  /** The nodes that lead to any rule. */
  readonly ruled: Set<Node>
  readonly united: Set<Node>
  readonly #units: Units
  readonly #worded: Set<Node>
  readonly #byRule: [RuleName, Set<Node>][]

  constructor(units: Units) {
    const ruled = units.model.leadingTo(({ jtd }) => Object.keys(rulesOf(jtd)).some(isRuleName))
    const leadingTo = (test: (node: Node) => unknown): Set<Node> => (ruled.size ? units.model.leadingTo(test) : ruled)
    const usesRule = (name: RuleName) => (node: Node) => ownConstraints(node).map(ruleNameOf).includes(name)
    this.#units = units
    this.ruled = ruled
    this.united = leadingTo(({ form }) => form === 'union')
    this.#worded = leadingTo(({ jtd }) => rulesOf(jtd).message)
    this.#byRule = (Object.keys(RULES) as RuleName[]).map((name) => [name, leadingTo(usesRule(name))])
  }

  /** The runtime's `Wrap`s. */
  wraps(node: Node): Code[] {
    const { imports } = this.#units
    const names = this.#byRule.flatMap(([name, nodes]) => (nodes.has(node) ? name : []))
    const declaration = (id: Code): Code =>
      js`const ${id} = ${imports.pureCall(
        '$judgingRules',
        names.map((name) => imports.use(`$${name}`)),
      )};`
    return [
      ...(names.length ? [this.#units.declare(`rules ${names}`, 'rules', declaration)] : []),
      ...(this.#worded.has(node) ? [imports.use('$wordingIssues')] : []),
    ]
  }

  /** Marks a checker or a schema object, if the node leads to a union. `codecs` are those that it leads to. */
  withUnions(holder: Code, node: Node, codecs: Optional, helper: Helper): Code {
    if (!this.united.has(node)) return holder
    const { imports } = this.#units
    const wraps = list([codecs && imports.pureCall('$readingCodecs', [codecs]), ...this.wraps(node)])
    const declaration = (id: Code): Code => js`const ${id} = ${imports.pureCall('$uniting', [wraps])};`
    const unite = this.#units.declare(
      typeof wraps.content === 'string' ? `unite ${wraps.content}` : node,
      'unite',
      declaration,
    )
    return imports.pureCall(helper, [holder, unite])
  }
}
