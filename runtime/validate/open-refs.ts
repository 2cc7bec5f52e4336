import { MaxDepthExceededError } from '../max-depth-error.ts'
import { isLeaf, type Node } from '../schema/node.ts'
import { definitionOf, isLoop } from '../schema/resolve.ts'
import type { Wrap } from './interpreter.ts'

/** Throws on having `maxDepth` refs open at once, counted as the `jtd` package counts them. */
export function limitOpenRefs(maxDepth: number): Wrap {
  // By the depth of the value, since deep values are not judged on the stack.
  const open: number[] = []
  return (judge, node) => {
    if (isLeaf(node)) return judge
    const isCounted = takesOver(node)
    return (value, run) => {
      const depth = run.path.length
      if (!isCounted) open[depth] = depth ? open[depth - 1] : 0
      if (node.form === 'ref' && isLoop(node)) return judge(value, run)
      for (let ref: Node = node; ref.form === 'ref' && !(value === null && ref.nullable); ref = definitionOf(ref)) {
        if (++open[depth] >= maxDepth) throw new MaxDepthExceededError(`Refs are nested past maxDepth (${maxDepth})`)
      }
      return judge(value, run)
    }
  }
}

/** A definition, a variant or a union's member takes over a value from another node. */
function takesOver(node: Node): boolean {
  const isDefinition = node.schemaPath.length === 2 && node.schemaPath[0] === 'definitions'
  const isChoice = node.schemaPath.slice(-4, -1).join() === 'metadata,rules,anyOf'
  return isDefinition || isChoice || (node.form === 'properties' && node.tag !== undefined)
}
