import type { Node } from '../../../runtime/schema/node.ts'
import { graphOf, partsOf } from '../../../runtime/schema/traverse.ts'

/** For each part of a schema, how many values its smallest instance holds: `Infinity` if it has none. */
export class Sizes {
  readonly #sizes = new Map<Node, number>()

  constructor(root: Node) {
    const graph = graphOf([root])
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
    return node.nullable ? 1 : this.withoutNull(node)
  }

  /** The size if this node's own `nullable` is not made use of. */
  withoutNull(node: Node): number {
    return this.#sizes.get(node) ?? Infinity
  }

  #measure(node: Node): number {
    const sizes = requiredParts(node).map((part) => this.of(part))
    if (node.form === 'ref' || node.form === 'discriminator') {
      return sizes.reduce((least, size) => Math.min(least, size), Infinity)
    }
    // Capped, so that a huge value is not taken for an endless one.
    const total = sizes.reduce((sum, size) => sum + size, 1)
    return sizes.includes(Infinity) ? Infinity : Math.min(total, Number.MAX_SAFE_INTEGER)
  }
}

/** The parts that a value cannot do without; of a union's variants it needs one. */
export function requiredParts(node: Node): Node[] {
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
