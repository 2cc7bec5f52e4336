// RFC 8927, section 3.3. A node becomes a closure, its judge, the first time that an issue is sought.
import type { Node } from '../schema/node.ts'
import { judgeOfElements, judgeOfValues } from './forms/collections.ts'
import { judgeOfDiscriminator } from './forms/discriminator.ts'
import { judgeOfEnum } from './forms/enum.ts'
import { judgeOfProperties } from './forms/properties.ts'
import { judgeOfRef } from './forms/ref.ts'
import { judgeOfType } from './forms/type.ts'
import type { Seek } from './keys.ts'
import { type IssuesOf, issuesBy, type Judge } from './run.ts'

/** Makes the judge of a node. */
export type JudgeOf = (node: Node) => Judge

/** Adds to the judge of a node, or replaces it. */
export type Wrap = (judge: Judge, node: Node) => Judge

/** The first wrap is the innermost. Recursion needs `limitNesting` as the last, and very wide objects need `seek`. */
export function createJudgeOf(wraps: Wrap[], seek?: Seek): JudgeOf {
  const definitions = new Map<Node, Judge>()

  const judgeOfForm: JudgeOf = (node) => {
    switch (node.form) {
      case 'empty':
        return () => true
      case 'type':
        return judgeOfType(node)
      case 'enum':
        return judgeOfEnum(node)
      case 'elements':
        return judgeOfElements(node, judgeOf)
      case 'values':
        return judgeOfValues(node, judgeOf)
      case 'properties':
        return judgeOfProperties(node, judgeOf, seek)
      case 'discriminator':
        return judgeOfDiscriminator(node, judgeOf)
      case 'union':
        return node.judge(judgeOf)
      case 'ref':
        return judgeOfRef(node, judgeOf, definitions)
    }
  }

  const judgeOf: JudgeOf = (node) => {
    const judge = wraps.reduce((inner, wrap) => wrap(inner, node), judgeOfForm(node))
    return node.nullable ? (value, run, key) => value === null || judge(value, run, key) : judge
  }
  return judgeOf
}

export function createInterpreter(rootOf: () => Node, wraps: Wrap[], seek?: Seek): IssuesOf {
  let judgeRoot: Judge | undefined
  return issuesBy((value, run) => {
    judgeRoot ??= createJudgeOf(wraps, seek)(rootOf())
    return judgeRoot(value, run)
  })
}
