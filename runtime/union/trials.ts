// Finds the first choice that accepts a value, where several fit. Each answer is kept, so overlapping unions take linear
// time. A trial does not enter the next such union but leaves a question for it, so they cannot overflow the stack.
import { MAX_DATA_DEPTH } from '../limits.ts'
import type { Judge, Run } from '../validate/run.ts'

/** The judges of the choices that fit a value. The list is the same object each time. */
export type Contenders = Judge[]

/** For each list and value, the index of the first that accepts it, or `NONE`. */
export type Answers = Map<Contenders, Map<unknown, number>>

interface Question {
  contenders: Contenders
  value: unknown
  depth: number
  /** Those before this one have refused. Undefined until the first trial. */
  next?: number
}

export interface UnionRun extends Run {
  answers?: Answers
  /** In a trial: the depth at which it began, and what must be known before its yes counts. */
  trial?: { depth: number; questions: Question[] }
}

export const NONE = -1

/** A run without room reports nothing, and its judge says no at the first fault. */
const trialRun = (answers: Answers, depth: number): UnionRun & Required<Pick<UnionRun, 'trial'>> => ({
  issues: [],
  path: [],
  room: 0,
  answers,
  trial: { depth, questions: [] },
})

function answersFor(answers: Answers, contenders: Contenders): Map<unknown, number> {
  if (!answers.has(contenders)) answers.set(contenders, new Map())
  return answers.get(contenders) as Map<unknown, number>
}

/** The index of the first contender that accepts the value, or `NONE`. Within a trial it may be undefined: not known yet. */
export function firstAccepting(contenders: Contenders, value: unknown, run: UnionRun): number | undefined {
  run.answers ??= new Map()
  const { answers, trial } = run
  const depth = (trial?.depth ?? 0) + run.path.length
  if (typeof value !== 'object') return contenders.findIndex((judge) => judge(value, trialRun(answers, depth)))
  const known = answersFor(answers, contenders)
  if (!known.has(value)) {
    if (trial) trial.questions.push({ contenders, value, depth })
    else settle([{ contenders, value, depth }], answers)
  }
  return known.get(value)
}

function settle(waiting: Question[], answers: Answers): void {
  for (let question = waiting.pop(); question; question = waiting.pop()) {
    const { contenders, value, depth } = question
    const known = answersFor(answers, contenders)
    if (question.next === undefined && known.has(value)) continue
    // A value that holds itself meets this answer, and is refused.
    known.set(value, NONE)
    if (depth >= MAX_DATA_DEPTH) continue
    for (question.next ??= 0; question.next < contenders.length; question.next++) {
      const run = trialRun(answers, depth)
      if (!contenders[question.next](value, run)) continue
      if (run.trial.questions.length) waiting.push(question)
      else known.set(value, question.next)
      for (const inner of run.trial.questions) waiting.push(inner)
      break
    }
  }
}
