import { type JsonObject, setMember } from '../../../runtime/json/objects.ts'
import { MAX_DATA_DEPTH } from '../../../runtime/limits.ts'
import { interpretedChecker, interpretedReader } from '../../../runtime/members/interpreted.ts'
import { type Constraint, constraintsOf } from '../../../runtime/rules/constraints.ts'
import { rulesOf } from '../../../runtime/rules/rules.ts'
import type { Jtd } from '../../../runtime/schema/jtd.ts'
import { modelOf } from '../../../runtime/schema/model-of.ts'
import type { Container, Node, PropertiesNode, UnionNode } from '../../../runtime/schema/node.ts'
import { acceptsNull, definitionOf, resolve } from '../../../runtime/schema/resolve.ts'
import { reaches } from '../../../runtime/schema/traverse.ts'
import type { Outcome } from '../../../runtime/validate/issue.ts'
import { jsonKey } from './json-key.ts'
import { rangeOf } from './limits.ts'
import { Random } from './random.ts'
import { RuledScalar } from './ruled-scalars.ts'
import { scalarOf, word } from './scalars.ts'
import { Sizes } from './sizes.ts'
import { UnmetRuleError } from './unmet.ts'
import { whyNone } from './why-none.ts'

/** Values that a sample may hold beyond those that its schema requires. */
const SPARE_VALUES = 500
const MAX_REQUIRED_VALUES = 1_000_000
/** How often a schema may be met again inside itself before only what is required is added. */
const MAX_RECURSION = 3
const MAX_ITEMS = 3
/** Values that may be made and thrown away for each that is needed, as when items must differ. */
const TRIES_PER_VALUE = 30
const TRIES_PER_SAMPLE = 10

/**
 * Makes values that a valid schema accepts: the same ones for the same seed. Its `extends` must be written out, as
 * `linkSchema` leaves it. For a definition, give `{ definitions, ref }`: only what that leads to is looked at.
 */
export class Sampler {
  readonly #root: Node
  readonly #random: Random
  readonly #sizes: Sizes
  readonly #scalars = new Map<Node, RuledScalar>()
  /** Parses a sample, if the schema has rules. */
  readonly #read?: (value: unknown) => Outcome
  /** The schemas of the arrays and objects being made, outermost first. */
  readonly #open: Node[] = []
  #recursion = 0
  #spare = 0
  /** Counts down with each value made. Nothing is tried a second time once it is spent. */
  #patience = 0
  /** How many of the open arrays need distinct items, and how many of those have met a repeat. */
  #distinct = 0
  #repeated = 0

  /** Throws if no value is found that the schema accepts and that could be written. */
  constructor(schema: Jtd, seed: string) {
    const checker = interpretedChecker(schema)
    this.#root = modelOf(checker)
    this.#random = new Random(seed)
    const unmetAt = (node: Node) => (constraintsOf(node).length ? this.#scalarAt(node)?.unmet : undefined)
    this.#sizes = new Sizes(this.#root, (node) => !!unmetAt(node))
    const size = this.#sizes.of(this.#root)
    if (size === Infinity) throw whyNone(this.#root, this.#sizes, unmetAt)
    if (size > MAX_REQUIRED_VALUES) throw new Error('The smallest value of the schema has over a million parts.')
    if (reaches(this.#root, (node) => constraintsOf(node).length)) {
      this.#read = interpretedReader(checker)
    }
  }

  /** The next sample, as its JSON value. An exact number is a `bigint` or a `JsonNumber`. Throws `UnmetRuleError`. */
  next(): unknown {
    for (let tries = 1; ; tries++) {
      this.#spare = SPARE_VALUES
      this.#patience = TRIES_PER_VALUE * (SPARE_VALUES + this.#sizes.of(this.#root))
      try {
        const value = this.#valueOf(this.#root)
        // Distinct items may still be equal once they are parsed.
        const issue = this.#read?.(value).issues?.[0]
        if (issue) throw new UnmetRuleError(issue)
        return value
      } catch (error) {
        if (!(error instanceof UnmetRuleError) || tries === TRIES_PER_SAMPLE) throw error
      }
    }
  }

  #valueOf(written: Node): unknown {
    this.#patience--
    const constraints = constraintsOf(written)
    let node = written
    // Each ref on the way has its own chance of null.
    for (; ; node = definitionOf(node)) {
      const extra = this.#sizes.withoutNull(constraints.length ? written : node) - 1
      if (node.nullable && (this.#random.chance(0.2) || !this.#spend(extra))) return null
      if (node.form !== 'ref') break
    }
    const varied = this.#repeated > 0
    if (node.form === 'type' && (varied || constraints.length)) return this.#scalarAt(written)?.next(varied)
    if (node.form === 'empty' || node.form === 'type') return scalarOf(node, this.#random)
    if (node.form === 'enum') return this.#random.pick([...node.values])
    try {
      if (node.form !== 'union') return this.#inside(node, constraints)
      return this.#oneOf(node, node.parts, (part) => this.#valueOf(part))
    } catch (error) {
      if (error instanceof UnmetRuleError && acceptsNull(written)) return null
      throw error
    }
  }

  #scalarAt(node: Node): RuledScalar | undefined {
    if (resolve(node).form !== 'type') return undefined
    if (!this.#scalars.has(node)) this.#scalars.set(node, new RuledScalar(node, this.#random))
    return this.#scalars.get(node)
  }

  #inside(node: Exclude<Container, UnionNode>, constraints: Constraint[]): unknown {
    if (this.#open.length >= MAX_DATA_DEPTH) {
      throw new Error(`The schema requires more than ${MAX_DATA_DEPTH} levels of nesting, the limit for data.`)
    }
    const again = this.#open.includes(node) ? 1 : 0
    this.#open.push(node)
    this.#recursion += again
    try {
      switch (node.form) {
        case 'elements':
          return this.#itemsOf(node.item, constraints)
        case 'values':
          return Object.fromEntries(this.#itemsOf(node.item, []).map((item) => [word(this.#random), item]))
        case 'properties':
          return this.#withMembers({}, node)
        case 'discriminator':
          return this.#oneOf(node, [...node.variants.values()], (variant) =>
            this.#withMembers({ [node.tag]: variant.schemaPath.at(-1) }, variant),
          )
      }
    } finally {
      this.#recursion -= again
      this.#open.pop()
    }
  }

  /** Makes one of the choices, and turns to another if a rule stands in its way. */
  #oneOf<Choice extends Node>(node: Node, choices: Choice[], make: (choice: Choice) => unknown): unknown {
    const extraOf = (choice: Node) => this.#sizes.of(choice) - this.#sizes.withoutNull(node)
    for (let left = choices.filter((one) => this.#affords(extraOf(one))); ; ) {
      const choice = this.#random.pick(left)
      this.#spend(extraOf(choice))
      try {
        return make(choice)
      } catch (error) {
        left = left.filter((one) => one !== choice && this.#affords(extraOf(one)))
        if (!(error instanceof UnmetRuleError) || !left.length || this.#patience < 0) throw error
      }
    }
  }

  #itemsOf(item: Node, constraints: Constraint[]): unknown[] {
    const [min, max] = rangeOf(constraints, 'minItems', 'maxItems')
    const count = this.#random.integer(min, Math.min(max, min + MAX_ITEMS))
    const unique = constraints.find(({ rule }) => rule === 'uniqueItems')
    const [distinct, repeated] = [this.#distinct, this.#repeated]
    const items: unknown[] = []
    const keys = new Set<string>()
    let repeats = 0
    if (unique) this.#distinct++
    try {
      while (items.length < count && (items.length < min || this.#spend(this.#sizes.of(item)))) {
        const spare = this.#spare
        const value = this.#valueOf(item)
        if (!unique || keys.size < keys.add(jsonKey(value)).size) items.push(value)
        else if (++repeats > TRIES_PER_VALUE * count || this.#patience < 0) {
          throw new UnmetRuleError({ schemaPath: [...unique.owner.schemaPath, 'metadata', 'rules', unique.rule] })
        } else [this.#spare, this.#repeated] = [spare, repeated + 1]
      }
    } catch (error) {
      if (!(error instanceof UnmetRuleError) || items.length < min) throw error
    } finally {
      this.#distinct = distinct
      this.#repeated = repeated
    }
    return items
  }

  #withMembers(object: JsonObject, { members, tag }: PropertiesNode): JsonObject {
    for (const { key, node, required } of members.values()) {
      if (key === tag) continue
      try {
        if (required || (this.#random.chance(0.5) && this.#spend(this.#sizes.of(node)))) {
          setMember(object, key, this.#valueOf(node))
        }
      } catch (error) {
        if (!(error instanceof UnmetRuleError) || required) throw error
      }
      // Items are compared with their defaults filled in.
      const fallback = this.#distinct ? rulesOf(node.jtd).default : undefined
      if (fallback !== undefined && !Object.hasOwn(object, key)) setMember(object, key, fallback)
    }
    return object
  }

  #affords(values: number): boolean {
    return values <= (this.#recursion < MAX_RECURSION ? this.#spare : 0)
  }

  /** Every choice of more than the least is paid for here, which is why a sample ends. */
  #spend(values: number): boolean {
    if (!this.#affords(values)) return false
    this.#spare -= values
    return true
  }
}
