import { type Codecs, judgeByCodecs } from '../convert/codec.ts'
import type { Unite } from '../schema/lower.ts'
import { uniteKey } from '../schema/model-of.ts'
import type { Node } from '../schema/node.ts'
import { createJudgeOf, type JudgeOf, type Wrap } from '../validate/interpreter.ts'
import { seekByKeys } from '../validate/keys.ts'
import { limitNesting } from '../validate/nesting.ts'
import { judgeOfUnion } from './judge-union.ts'
import { type Accepts, mapUnion } from './map-union.ts'
import { type Contenders, firstAccepting, type UnionRun } from './trials.ts'
import { uniting } from './unite.ts'

/** Lowers unions that can be judged and mapped. To pick a choice, they interpret it with the schema's codecs and rules. */
export function unitingWith(...wraps: Wrap[]): Unite {
  let judgeOf: JudgeOf | undefined
  const lists = new WeakMap<Node, Contenders>()
  const accepts: Accepts = (choice, value, answers) => {
    judgeOf ??= createJudgeOf([...wraps, limitNesting], seekByKeys)
    if (!lists.has(choice)) lists.set(choice, [judgeOf(choice)])
    const run: UnionRun = { issues: [], path: [], room: 0, answers }
    return firstAccepting(lists.get(choice) as Contenders, value, run) === 0
  }
  return uniting((union) => ({
    judge: (judgeOfPart) => judgeOfUnion(union, judgeOfPart),
    map: mapUnion(union, accepts),
  }))
}

/** Has a union's choices accept what is converted already, as well as its JSON. */
export const readingCodecs = (codecs: Codecs): Wrap => judgeByCodecs(codecs, 'read')

/** Tells a checker or a schema object how to lower its unions. */
export const withUnions = <T extends object>(holder: T, unite: Unite): T => Object.assign(holder, { [uniteKey]: unite })
