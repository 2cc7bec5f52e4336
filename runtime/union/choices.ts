import type { Node, UnionNode } from '../schema/node.ts'
import { acceptsNull, resolve } from '../schema/resolve.ts'

/** A union's members in order, with those of any union among them in its place, and whether any admits null. */
export function flatten(start: UnionNode): { choices: Node[]; isNullable: boolean } {
  const unions = new Set<UnionNode>()
  const choices: Node[] = []
  let isNullable = false
  const waiting: Node[] = [start]
  for (let part = waiting.pop(); part; part = waiting.pop()) {
    const node = resolve(part)
    isNullable ||= acceptsNull(part) || node.form === 'empty'
    if (node.form !== 'union') choices.push(part)
    else if (!unions.has(node)) {
      unions.add(node)
      for (const inner of [...node.parts].reverse()) waiting.push(inner)
    }
  }
  return { choices, isNullable }
}
