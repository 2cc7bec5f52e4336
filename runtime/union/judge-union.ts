import { isObject, writtenMember } from '../json/objects.ts'
import { mustBeOneOf } from '../rules/limits/numbers.ts'
import { reportParsedRule } from '../rules/report-rule.ts'
import type { Node, UnionNode } from '../schema/node.ts'
import type { JudgeOf } from '../validate/interpreter.ts'
import type { Judge, Run } from '../validate/run.ts'
import { type Dispatch, dispatchOf, fitting, type Kind, likeliest } from './dispatch.ts'
import { type Contenders, firstAccepting, NONE, type UnionRun } from './trials.ts'

const KIND_NAMES: [Kind, string][] = [
  ['string', 'text'],
  ['number', 'a number'],
  ['boolean', 'true or false'],
  ['array', 'a list'],
  ['object', 'an object'],
]

/** Gives the judges of some choices, the same list for the same choices. */
function contendersBy(judgeOf: JudgeOf): (choices: Node[]) => Contenders {
  const lists = new Map<Node[], Contenders>()
  return (choices) => {
    if (!lists.has(choices)) lists.set(choices, choices.map(judgeOf))
    return lists.get(choices) as Contenders
  }
}

export function judgeOfUnion(union: UnionNode, judgeOf: JudgeOf): Judge {
  const contendersOf = contendersBy(judgeOf)
  const dispatch = dispatchOf(union)
  return (value, run: UnionRun) => {
    if (value === null && dispatch.isNullable) return true
    const choices = fitting(dispatch, value)
    if (!choices.length) return reportMisfit(union, dispatch, value, run)
    const contenders = contendersOf(choices)
    if (choices.length === 1) return contenders[0](value, run)
    const index = firstAccepting(contenders, value, run)
    if (run.trial) return index !== NONE
    // Even the one that accepts, since a trial counts levels only from where it began.
    const judge = contenders[index === NONE ? choices.indexOf(likeliest(choices, value) as Node) : (index as number)]
    if (judge) return judge(value, run)
    return reportParsedRule(run, union.schemaPath, 'anyOf', undefined, 'Must be in one of the allowed forms', value)
  }
}

function reportMisfit({ schemaPath }: UnionNode, { byKind, tag, byTag }: Dispatch, value: unknown, run: Run): boolean {
  if (tag !== undefined && isObject(value)) {
    return reportParsedRule(
      run,
      schemaPath,
      'anyOf',
      undefined,
      mustBeOneOf([...byTag.keys()]),
      writtenMember(value, tag),
      tag,
    )
  }
  const names = KIND_NAMES.flatMap(([kind, name]) => (byKind[kind].length ? name : []))
  return reportParsedRule(run, schemaPath, 'anyOf', undefined, `Must be ${names.join(' or ') || 'null'}`, value)
}
