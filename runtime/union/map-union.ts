import type { Node, UnionNode } from '../schema/node.ts'
import { dispatchOf, fitting, likeliest } from './dispatch.ts'
import { mapOnce } from './map-once.ts'
import type { Answers } from './trials.ts'

/** Whether a choice accepts a value, converted or not. `answers` last while one value is mapped. */
export type Accepts = (choice: Node, value: unknown, answers: Answers) => boolean

export function mapUnion(union: UnionNode, accepts: Accepts): UnionNode['map'] {
  return (value, depth, visit, inOrder) =>
    mapOnce(union, value, visit, (answers) => {
      const dispatch = dispatchOf(union)
      const fits = inOrder ? [] : fitting(dispatch, value)
      const first = fits.length === 1 ? fits[0] : fits.find((choice) => accepts(choice, value, answers))
      if (first) return visit(first, value, '', depth)
      const results = new Map<Node, unknown>()
      for (const choice of inOrder ? union.choices() : fits) {
        const result = visit(choice, value, '', depth)
        const isFit = fitting(dispatch, result).includes(choice)
        if (result === null || (isFit && accepts(choice, result, answers))) return result
        if (isFit) results.set(choice, result)
      }
      // None accepts it, so this only decides which issues it gets.
      const candidates = [...results.keys()]
      const choice = likeliest(candidates, results.get(candidates[0])) ?? (inOrder ? candidates[0] : undefined)
      return choice ? results.get(choice) : value
    })
}
