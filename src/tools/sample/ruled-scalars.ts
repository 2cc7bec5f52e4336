import { readingWraps } from '../../../runtime/members/interpreted.ts'
import { constraintsOf } from '../../../runtime/rules/constraints.ts'
import { isConverted } from '../../../runtime/schema/as.ts'
import type { Node, TypeNode } from '../../../runtime/schema/node.ts'
import { resolve } from '../../../runtime/schema/resolve.ts'
import type { Issue } from '../../../runtime/validate/issue.ts'
import type { IssuesOf } from '../../../runtime/validate/run.ts'
import { createWholeInterpreter } from '../../../runtime/validate/whole-interpreter.ts'
import { limitsOf } from './limits.ts'
import { numberFor } from './numbers.ts'
import { Random } from './random.ts'
import { scalarOf } from './scalars.ts'
import { type Proposer, textProposers } from './texts.ts'
import { UnmetRuleError } from './unmet.ts'

const MAX_TRIES = 600
/** Tries that each proposer gets in a row. */
const TURN = 4
/** The tries for one value end when they have made this many characters. */
const MAX_TRIED_LENGTH = 5_000_000

type Found = { value: unknown } | UnmetRuleError

/** Values for one string, number or boolean with rules. Each is proposed, and then judged by the interpreter. */
export class RuledScalar {
  readonly #node: Node
  readonly #issuesOf: IssuesOf
  readonly #proposers: Proposer[]
  /** Found under a seed of its own, so that whether a schema can be sampled does not depend on the user's. */
  readonly #first: Found

  constructor(node: Node, random: Random) {
    this.#node = node
    this.#issuesOf = createWholeInterpreter(node, ...readingWraps())
    const listed = this.#listed()
    const proposersBy = (source: Random) => (listed ? [() => source.pick(listed)] : this.#proposersBy(source))
    this.#proposers = proposersBy(random)
    this.#first = this.#seek(proposersBy(new Random('')), false)
  }

  get unmet(): UnmetRuleError | undefined {
    return this.#first instanceof UnmetRuleError ? this.#first : undefined
  }

  next(varied: boolean): unknown {
    if (this.#first instanceof UnmetRuleError) throw this.#first
    const found = this.#seek(this.#proposers, varied)
    return (found instanceof UnmetRuleError ? this.#first : found).value
  }

  /** What the narrowest `enum` lists and the other rules allow; failing that, one value to show what is broken. */
  #listed(): unknown[] | undefined {
    const isText = (resolve(this.#node) as TypeNode).type === 'string'
    const limit = limitsOf(constraintsOf(this.#node), 'enum').at(-1)
    const listed = limit?.map((value) => (isText ? `${value}` : value))
    const allowed = listed?.filter((value) => !this.#issuesOf(value, 1).length)
    return allowed?.length ? allowed : listed?.slice(0, 1)
  }

  #proposersBy(random: Random): Proposer[] {
    const [target, constraints] = [resolve(this.#node) as TypeNode, constraintsOf(this.#node)]
    if (target.type === 'boolean' || target.type === 'timestamp') return [() => scalarOf(target, random)]
    const number: Proposer = (varied) => numberFor(target, constraints, random, varied)
    if (target.type !== 'string') return [number]
    const texts = textProposers(constraints, random, isConverted(target))
    return isConverted(target) ? [number, ...texts] : texts
  }

  #seek(proposers: Proposer[], varied: boolean): Found {
    let issue: Issue | undefined
    for (let tries = 0, length = 0; tries < MAX_TRIES && length < MAX_TRIED_LENGTH; tries++) {
      const propose = proposers[Math.floor(tries / TURN) % proposers.length]
      const value = propose(varied || tries % TURN >= TURN / 2)
      const [first] = this.#issuesOf(value, 1)
      if (!first) return { value }
      // A pattern is the likeliest cause, since it is what the proposers can miss.
      if (!issue?.rule || first.rule === 'pattern') issue = first
      length += `${value}`.length
    }
    return new UnmetRuleError(issue as Issue)
  }
}
