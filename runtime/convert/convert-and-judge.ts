import { MAX_ISSUES } from '../limits.ts'
import { MaxDepthExceededError } from '../max-depth-error.ts'
import type { Checker } from '../members/parts.ts'
import { modelOf } from '../schema/model-of.ts'
import type { Node } from '../schema/node.ts'
import type { Wrap } from '../validate/interpreter.ts'
import type { Outcome } from '../validate/issue.ts'
import type { IssuesOf } from '../validate/run.ts'
import { createWholeInterpreter } from '../validate/whole-interpreter.ts'
import type { Visit } from './map-parts.ts'

/**
 * How the interpreter converts, in either direction: the visit copies what it can and leaves the rest as it is, and then
 * the copy is judged.
 */
export function convertAndJudge(
  checker: Checker,
  wraps: Wrap[],
  visitOf: (root: Node) => Visit,
  whenTooDeep = (input: unknown): unknown => input,
): (value: unknown) => Outcome {
  let interpret: IssuesOf | undefined
  let visit: Visit | undefined
  return (input) => {
    const root = modelOf(checker)
    interpret ??= createWholeInterpreter(root, ...wraps)
    visit ??= visitOf(root)
    let value: unknown
    try {
      value = visit(root, input, '', 0)
    } catch (error) {
      // If the value is too deep to copy, the interpreter says where.
      const issues = error instanceof MaxDepthExceededError ? interpret(whenTooDeep(input), MAX_ISSUES) : []
      if (issues.length) return { issues }
      throw error
    }
    const issues = interpret(value, MAX_ISSUES)
    return issues.length ? { issues } : { value }
  }
}
