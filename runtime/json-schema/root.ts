import type { JsonObject } from '../json/objects.ts'
import type { Node } from '../schema/node.ts'
import { definitionOf } from '../schema/resolve.ts'

/** What the node's refs come to, with the `nullable` and metadata of each on the way. A loop of refs stays a ref. */
export function inlineRefs(start: Node): Node {
  const chain = new Set([start])
  for (const node of chain) if (node.form === 'ref') chain.add(definitionOf(node))
  return [...chain].reduce((outer, node) => ({
    ...node,
    nullable: outer.nullable || node.nullable,
    jtd: { metadata: { ...node.jtd.metadata, ...outer.jtd.metadata } },
  }))
}

/** For a discriminator: its tag, and the names that its variants have. The variants still judge the values. */
export function unionProperties(node: Node): JsonObject | undefined {
  if (node.form !== 'discriminator' || node.nullable || !node.variants.size) return undefined
  const names = [...node.variants.values()].flatMap(({ members }) => [...members.keys()].map((key) => [key, {}]))
  return {
    properties: { ...Object.fromEntries(names), [node.tag]: { type: 'string', enum: [...node.variants.keys()] } },
    required: [node.tag],
  }
}
