import type { Node } from './node.ts'
import { definitionOf } from './resolve.ts'

/** The nodes that this one holds or names. */
export function partsOf(node: Node): Node[] {
  switch (node.form) {
    case 'empty':
    case 'type':
    case 'enum':
      return []
    case 'elements':
    case 'values':
      return [node.item]
    case 'properties':
      return [...node.members.values()].map((member) => member.node)
    case 'discriminator':
      return [...node.variants.values()]
    case 'union':
      return node.parts
    case 'ref':
      return [definitionOf(node)]
  }
}

/** Every node that applies to some part of a value, each with those that hold it or name it. */
export type Graph = Map<Node, Node[]>

export function graphOf(roots: Node[]): Graph {
  const graph: Graph = new Map(roots.map((root) => [root, []]))
  // A map's iterator visits what is added on the way, so runs of refs need no recursion.
  for (const node of graph.keys()) {
    for (const part of partsOf(node)) {
      const users = graph.get(part)
      if (users) users.push(node)
      else graph.set(part, [node])
    }
  }
  return graph
}

/** The nodes that pass the test, and all that lead to them. */
export function leadingTo(graph: Graph, test: (node: Node) => unknown): Set<Node> {
  const found = new Set<Node>()
  for (const node of graph.keys()) if (test(node)) found.add(node)
  for (const node of found) for (const user of graph.get(node) as Node[]) found.add(user)
  return found
}

/** Whether the root, or any node that it leads to, passes the test. */
export const reaches = (root: Node, test: (node: Node) => unknown): boolean => [...graphOf([root]).keys()].some(test)
