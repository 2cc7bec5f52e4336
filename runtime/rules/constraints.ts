import type { Concrete, Node } from '../schema/node.ts'
import { definitionOf, resolve } from '../schema/resolve.ts'
import { type Limits, rulesOf } from './rules.ts'

/** One rule that tests a value. `owner` is where it is written, and `target` is what the owner's refs come to. */
export type Constraint = {
  [Name in keyof Limits]: { rule: Name; limit: Limits[Name]; owner: Node; target: Concrete }
}[keyof Limits]

/** In the order of their issues. */
const NAMES = [
  'maxLength',
  'minLength',
  'format',
  'pattern',
  'integer',
  'enum',
  'minimum',
  'exclusiveMinimum',
  'maximum',
  'exclusiveMaximum',
  'minItems',
  'maxItems',
  'uniqueItems',
] as const

export function ownConstraints(owner: Node): Constraint[] {
  if (!owner.jtd.metadata) return []
  const rules = rulesOf(owner.jtd)
  const names = NAMES.filter((rule) => rules[rule] !== undefined && rules[rule] !== false)
  return names.map((rule) => ({ rule, limit: rules[rule], owner, target: resolve(owner) }) as Constraint)
}

const chains = /* @__PURE__ */ new WeakMap<Node, Node[]>()

/** Those with rules among the node and the definitions that its refs pass through, the last definition first. */
export function ruledChainOf(start: Node): Node[] {
  // Each remembers its chain, so a long run of refs is walked once.
  const unknown = new Set<Node>()
  let node: Node | undefined = start
  while (node && !chains.has(node) && !unknown.has(node)) {
    unknown.add(node)
    node = node.form === 'ref' ? definitionOf(node) : undefined
  }
  let chain = (node && chains.get(node)) ?? []
  for (const link of [...unknown].reverse()) {
    if (link.jtd.metadata?.rules) chain = [...chain, link]
    chains.set(link, chain)
  }
  return chain
}

/** All that a value must meet at the node. A ref narrows its definition, whose rules come first. */
export const constraintsOf = (node: Node): Constraint[] => ruledChainOf(node).flatMap(ownConstraints)

/** A string that breaks this rule gets no other issue, so that no pattern is run on it. */
export const isGuard = ({ rule }: Constraint): boolean => rule === 'maxLength'
