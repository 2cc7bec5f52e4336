import { type JsonObject, setMember } from '../../../runtime/json/objects.ts'
import { MAX_DATA_DEPTH } from '../../../runtime/limits.ts'
import type { Jtd } from '../../../runtime/schema/jtd.ts'
import { lower } from '../../../runtime/schema/lower.ts'
import type { Container, Node, PropertiesNode } from '../../../runtime/schema/node.ts'
import { definitionOf } from '../../../runtime/schema/resolve.ts'
import { formatPath, quote } from '../../../runtime/text/describe.ts'
import { Random } from './random.ts'
import { scalarOf, word } from './scalars.ts'
import { requiredParts, Sizes } from './sizes.ts'

/** Values that a sample may hold beyond those that its schema requires. */
const SPARE_VALUES = 500
const MAX_REQUIRED_VALUES = 1_000_000
/** How often a schema may be met again inside itself before only what is required is added. */
const MAX_RECURSION = 3
const MAX_ITEMS = 3

/** Makes values that a valid schema accepts: the same ones for the same seed. */
export class Sampler {
  readonly #root: Node
  readonly #random: Random
  readonly #sizes: Sizes
  /** The schemas of the arrays and objects being made, outermost first. */
  readonly #open: Node[] = []
  #recursion = 0
  #spare = 0

  /** Throws if the schema accepts no value that could be written. */
  constructor(schema: Jtd, seed: string) {
    this.#root = lower(schema)
    this.#random = new Random(seed)
    this.#sizes = new Sizes(this.#root)
    const size = this.#sizes.of(this.#root)
    if (size === Infinity) throw new Error(`The schema accepts no finite value: ${this.#whyEndless()}`)
    if (size > MAX_REQUIRED_VALUES) throw new Error('The smallest value of the schema has over a million parts.')
  }

  /** The next sample, as its JSON value. A 64-bit number is a `bigint`. */
  next(): unknown {
    this.#spare = SPARE_VALUES
    return this.#valueOf(this.#root)
  }

  #valueOf(written: Node): unknown {
    // Each ref on the way has its own chance of null.
    for (let node = written; ; ) {
      if (node.nullable && (this.#random.chance(0.2) || !this.#spend(this.#sizes.withoutNull(node) - 1))) return null
      if (node.form === 'empty' || node.form === 'type') return scalarOf(node, this.#random)
      if (node.form === 'enum') return this.#random.pick([...node.values])
      if (node.form !== 'ref') return this.#inside(node)
      node = definitionOf(node)
    }
  }

  #inside(node: Container): unknown {
    const again = this.#open.includes(node) ? 1 : 0
    if (this.#open.push(node) > MAX_DATA_DEPTH) {
      throw new Error(`The schema requires more than ${MAX_DATA_DEPTH} levels of nesting, the limit for data.`)
    }
    this.#recursion += again
    const value = this.#containerOf(node)
    this.#recursion -= again
    this.#open.pop()
    return value
  }

  #containerOf(node: Container): object {
    switch (node.form) {
      case 'elements':
        return this.#itemsOf(node.item)
      case 'values':
        return Object.fromEntries(this.#itemsOf(node.item).map((item) => [word(this.#random), item]))
      case 'properties':
        return this.#withMembers({}, node)
      case 'union':
        return this.#valueOf(this.#random.pick(node.parts)) as object
      case 'discriminator': {
        const extraOf = (variant: Node) => this.#sizes.of(variant) - this.#sizes.withoutNull(node)
        const [name, variant] = this.#random.pick([...node.variants].filter(([, one]) => this.#affords(extraOf(one))))
        this.#spend(extraOf(variant))
        return this.#withMembers({ [node.tag]: name }, variant)
      }
    }
  }

  #itemsOf(item: Node): unknown[] {
    const items: unknown[] = []
    const count = this.#random.integer(0, MAX_ITEMS)
    while (items.length < count && this.#spend(this.#sizes.of(item))) items.push(this.#valueOf(item))
    return items
  }

  #withMembers(object: JsonObject, { members, tag }: PropertiesNode): JsonObject {
    for (const { key, node, required } of members.values()) {
      if (key === tag) continue
      if (required || (this.#random.chance(0.5) && this.#spend(this.#sizes.of(node)))) {
        setMember(object, key, this.#valueOf(node))
      }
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

  /** Follows what is required, until it comes round or leads nowhere. */
  #whyEndless(): string {
    const path: string[] = []
    const seen = new Set<string>()
    for (let node = this.#root; ; ) {
      if (node.form === 'ref') {
        if (seen.has(node.name)) {
          return `${quote(node.name)} requires itself at ${formatPath(path)}. Make a property on the way optional or nullable.`
        }
        seen.add(node.name)
      }
      const endless = requiredParts(node).find((part) => this.#sizes.of(part) === Infinity)
      if (!endless) return `the "mapping" at ${formatPath(path) || 'the root'} is empty.`
      if (node.form === 'properties') path.push(endless.schemaPath.at(-1) as string)
      node = endless
    }
  }
}
