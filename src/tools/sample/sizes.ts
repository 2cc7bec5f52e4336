import { constraintsOf } from '../../../runtime/rules/constraints.ts'
import type { Node } from '../../../runtime/schema/node.ts'
import { acceptsNull, resolve } from '../../../runtime/schema/resolve.ts'
import { graphOf, partsOf } from '../../../runtime/schema/traverse.ts'
import { rangeOf } from './limits.ts'

/** For each part of a schema, how many values its smallest instance holds: `Infinity` if it has none. */
export class Sizes {
  readonly #sizes = new Map<Node, number>()
  readonly #isUnmet: (node: Node) => boolean

  /** `isUnmet` says whether no string, number or boolean is known that meets a node's rules. */
  constructor(root: Node, isUnmet: (node: Node) => boolean) {
    this.#isUnmet = isUnmet
    const graph = graphOf([root])
    // A ref that asks for items depends on their size, though its definition may not.
    for (const node of graph.keys()) {
      if (node.form === 'ref' && constraintsOf(node).length) graph.get(requiredParts(node)[0])?.push(node)
    }
    // Sizes start infinite and only shrink. A set's iterator visits what is added on the way.
    const waiting = new Set([...graph.keys()].reverse())
    for (const node of waiting) {
      waiting.delete(node)
      const size = this.#measure(node)
      if (size >= this.withoutNull(node)) continue
      this.#sizes.set(node, size)
      for (const user of graph.get(node) ?? []) waiting.add(user)
    }
  }

  of(node: Node): number {
    return acceptsNull(node) ? 1 : this.withoutNull(node)
  }

  /** The size if this node's own `nullable` is not made use of, nor, if it has rules, that of its definition. */
  withoutNull(node: Node): number {
    return this.#sizes.get(node) ?? Infinity
  }

  #measure(node: Node): number {
    if (this.#isUnmet(node)) return Infinity
    const constraints = constraintsOf(node)
    const [times] = constraints.length ? rangeOf(constraints, 'minItems', 'maxItems') : [1]
    const sizes = requiredParts(node).map((part) => this.of(part))
    if (!constraints.length && (node.form === 'ref' || node.form === 'discriminator' || node.form === 'union')) {
      return sizes.reduce((least, size) => Math.min(least, size), Infinity)
    }
    // Capped, so that a huge value is not taken for an endless one.
    const total = sizes.reduce((sum, size) => sum + size * times, 1)
    return sizes.includes(Infinity) ? Infinity : Math.min(total, Number.MAX_SAFE_INTEGER)
  }
}

/** The parts that a value cannot do without; of variants or a union's members it needs one. */
export function requiredParts(node: Node): Node[] {
  const constraints = constraintsOf(node)
  if (constraints.length) {
    const target = resolve(node)
    return target.form === 'elements' && rangeOf(constraints, 'minItems', 'maxItems')[0] ? [target.item] : []
  }
  switch (node.form) {
    case 'empty':
    case 'type':
    case 'enum':
    case 'elements':
    case 'values':
      return []
    case 'properties':
      return [...node.members.values()].flatMap((member) =>
        member.required && member.key !== node.tag ? member.node : [],
      )
    case 'discriminator':
    case 'union':
    case 'ref':
      return partsOf(node)
  }
}
