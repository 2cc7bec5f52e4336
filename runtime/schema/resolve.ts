// Where a ref in the model leads.
import { MaxDepthExceededError } from '../max-depth-error.ts'
import type { Concrete, Node, RefNode } from './node.ts'

/** The node at the end of any refs. Throws `MaxDepthExceededError` if they form a loop. */
export function resolve(node: Node): Concrete {
  if (node.form !== 'ref') return node
  const { target } = node.end ?? follow(node)
  if (!target) throw new MaxDepthExceededError('The schema has a loop of refs')
  return target
}

/** Whether the node is nullable, or one that it refers to is. */
export function acceptsNull(node: Node): boolean {
  return node.form === 'ref' ? (node.end ?? follow(node)).nullable : node.nullable
}

export const isLoop = (node: RefNode): boolean => !(node.end ?? follow(node)).target

/** The definition that a ref names, which may be a ref again. */
export const definitionOf = ({ definitions, name }: RefNode): Node => definitions(name)

/** Every ref on the way remembers the end, so a long run of them is walked once. */
function follow(start: RefNode): NonNullable<RefNode['end']> {
  const chain: RefNode[] = []
  let node: Node = start
  while (node.form === 'ref' && !node.end) {
    // A loop comes back to this mark.
    node.end = { target: undefined, nullable: node.nullable }
    chain.push(node)
    node = definitionOf(node)
  }
  let end = node.form === 'ref' ? (node.end as NonNullable<RefNode['end']>) : { target: node, nullable: node.nullable }
  for (const ref of chain.reverse()) {
    end = { target: end.target, nullable: end.nullable || ref.nullable }
    ref.end = end
  }
  return end
}
