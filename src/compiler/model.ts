import { lower, lowerDefinitions } from '../../runtime/schema/lower.ts'
import type { ElementsNode, Node } from '../../runtime/schema/node.ts'
import { resolve } from '../../runtime/schema/resolve.ts'
import { type Graph, graphOf, leadingTo, partsOf } from '../../runtime/schema/traverse.ts'
import { uniteForReading } from '../../runtime/union/unite.ts'
import type { Linked } from './link/index.ts'
import { exportNames, stemOf } from './names.ts'
import type { Places } from './read/places.ts'
import type { Place } from './schema-error.ts'

/** The root or a definition: something that gets a type and a schema object. */
export interface Entry {
  /** The exported name. */
  name: string
  node: Node
  place: Place
  /** The key under `definitions`; none for the root. */
  definition?: string
}

const MAX_REPEATS = 20

/** A valid schema lowered, with its names and places: all that the emitters need. */
export class Model {
  readonly root: Entry
  readonly definitions: Map<string, Entry>
  /** The root and the definitions, each name once. */
  readonly entries: Entry[]
  readonly #places: Places
  /** How often the file uses each type. */
  readonly typeCounts = new Map<string, number>()
  readonly #graph: Graph

  constructor({ schema, start, places }: Linked) {
    const { definitions = {} } = schema
    const keys = Object.keys(definitions)
    const names = exportNames(stemOf(start.file.filename), keys, schema.nullable ? undefined : schema.ref)
    const nodeOf = lowerDefinitions(schema, uniteForReading)
    this.#places = places
    this.root = { name: names.root, node: lower(schema, uniteForReading, nodeOf), place: start }
    this.definitions = new Map(
      keys.map((definition) => {
        const name = names.definitions.get(definition) as string
        const place = places.get(definitions, definition)?.key ?? start
        return [definition, { name, node: nodeOf(definition), place, definition }]
      }),
    )
    this.entries = [this.root, ...[...this.definitions.values()].filter(({ name }) => name !== names.root)]
    this.#graph = graphOf([this.root, ...this.definitions.values()].map(({ node }) => node))
    for (const node of this.#graph.keys()) {
      if (node.form === 'type') this.typeCounts.set(node.type, (this.typeCounts.get(node.type) ?? 0) + 1)
    }
  }

  /** How many nodes the root and the definitions have. */
  get size(): number {
    return this.#graph.size
  }

  /** Whether a type is used so often that the output is smaller with a name for it. */
  isCommon(type: string): boolean {
    return (this.typeCounts.get(type) ?? 0) > MAX_REPEATS
  }

  /** Whether the node is an array of scalars inside an array. */
  isRow(node: ElementsNode): boolean {
    const { form } = resolve(node.item)
    const isArrayOfIt = (user: Node): boolean =>
      user.form === 'elements' || (user.form === 'ref' && this.#usersOf(user).some(({ form }) => form === 'elements'))
    return (form === 'type' || form === 'enum') && this.#usersOf(node).some(isArrayOfIt)
  }

  #usersOf(node: Node): Node[] {
    return this.#graph.get(node) as Node[]
  }

  /** The definition that a ref names. */
  named(ref: string): Entry {
    return this.definitions.get(ref) as Entry
  }

  /** Where the key of one of a node's own parts is written. A variant's tag is written nowhere. */
  placeOf(part: Node, { jtd, schemaPath }: Node): Place | undefined {
    const keyword = part.schemaPath[schemaPath.length] as keyof typeof jtd
    const name = part.schemaPath.at(schemaPath.length + 1)
    return (name === undefined ? this.#places.get(jtd, keyword) : this.#places.get(jtd[keyword] as object, name))?.key
  }

  /** The nodes that pass the test, and all that lead to them. */
  leadingTo(test: (node: Node) => unknown): Set<Node> {
    return leadingTo(this.#graph, test)
  }

  /** Whether values may nest deeper than `levels`, through recursion or a long run of refs. */
  nestsDeeperThan(levels: number): boolean {
    if (this.size <= levels && !this.definitions.size) return false
    // Heights are settled from the leaves up. A node that leads into a cycle is never settled.
    const waiting = new Map([...this.#graph.keys()].map((node) => [node, partsOf(node).length]))
    const heights = new Map<Node, number>()
    const ready = [...waiting.keys()].filter((node) => !waiting.get(node))
    for (const node of ready) {
      const height = (heights.get(node) ?? 0) + (node.form === 'ref' || node.form === 'union' ? 0 : 1)
      if (height > levels) continue
      waiting.delete(node)
      for (const user of this.#usersOf(node)) {
        heights.set(user, Math.max(heights.get(user) ?? 0, height))
        waiting.set(user, (waiting.get(user) as number) - 1)
        if (!waiting.get(user)) ready.push(user)
      }
    }
    return waiting.size > 0
  }
}
