// Maps each value under each union once, or overlapping unions would take exponential time; and keeps deep ones off the stack.
import type { Visit } from '../convert/map-parts.ts'
import { RECURSED_LEVELS } from '../limits.ts'
import type { UnionNode } from '../schema/node.ts'
import type { Answers } from './trials.ts'

/** A stand-in for a value that is made anew for each choice, as a form's fields are, says what it stands for. */
export interface StandIn {
  '~identity': (idOf: (value: unknown) => number) => string
}

type Results = Map<unknown, unknown>

/** What is known while the outermost union's value is mapped. */
interface Mapping {
  answers: Answers
  results: Map<UnionNode, Results>
  ids: Map<unknown, number>
  /** The first stand-in with each identity. */
  standIns: Map<string, unknown>
  /** Of the current round: the unions that are open, the results so far, and what lies too deep for it. */
  open: number
  made: [Results, unknown][]
  postponed: (() => unknown)[]
}

const mappings = /* @__PURE__ */ new WeakMap<Visit, Mapping>()

/** Gives what `choose` gives for the value. */
export function mapOnce(
  union: UnionNode,
  value: unknown,
  visit: Visit,
  choose: (answers: Answers) => unknown,
): unknown {
  const again = (): unknown => mapOnce(union, value, visit, choose)
  const mapping = mappings.get(visit)
  if (!mapping) return mapInRounds(visit, again)
  const results = mapping.results.get(union) ?? new Map()
  const identity = identityOf(value, mapping)
  if (results.has(identity)) return results.get(identity)
  const isObject = typeof value === 'object'
  // What is postponed, or is met again inside itself, is left as it is.
  mapping.results.set(union, results.set(identity, value))
  if (isObject) mapping.made.push([results, identity])
  if (isObject && mapping.open >= RECURSED_LEVELS) {
    mapping.postponed.push(again)
    return value
  }
  mapping.open++
  const result = choose(mapping.answers)
  mapping.open--
  // Equal texts may become arrays, which must not be shared.
  if (isObject) results.set(identity, result)
  else results.delete(identity)
  return result
}

/** A round that postpones something is forgotten, and is done again once those results are known. */
function mapInRounds(visit: Visit, first: () => unknown): unknown {
  const mapping: Mapping = {
    answers: new Map(),
    results: new Map(),
    ids: new Map(),
    standIns: new Map(),
    open: 0,
    made: [],
    postponed: [],
  }
  mappings.set(visit, mapping)
  try {
    const waiting = [first]
    let result: unknown
    for (let round = waiting.pop(); round; round = waiting.pop()) {
      result = round()
      const made = mapping.made.splice(0)
      if (!mapping.postponed.length) continue
      for (const [results, identity] of made) results.delete(identity)
      waiting.push(round)
      for (const postponed of mapping.postponed.splice(0)) waiting.push(postponed)
    }
    return result
  } finally {
    mappings.delete(visit)
  }
}

function identityOf(value: unknown, { ids, standIns }: Mapping): unknown {
  const identify = (value as StandIn | undefined)?.['~identity']
  if (typeof identify !== 'function') return value
  const text = identify.call(value, (part) => ids.get(part) ?? ids.set(part, ids.size).size - 1)
  if (!standIns.has(text)) standIns.set(text, value)
  return standIns.get(text)
}
