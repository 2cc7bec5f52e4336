import { defaultOf, hasDefaults } from '../../../../runtime/rules/defaults.ts'
import type { Container, Member, Node } from '../../../../runtime/schema/node.ts'
import { resolve } from '../../../../runtime/schema/resolve.ts'
import { block, type Code, js, type Optional } from '../code.ts'
import { isNoObject } from '../forms/keys.ts'
import { Functions } from '../functions.ts'
import type { Helper } from '../imports.ts'
import { literal, member } from '../literal.ts'
import type { Unit, Units } from '../units.ts'

/** Writes the `fill…` functions, which copy what leads to a default and judge nothing. */
export class Fillers {
  readonly #units: Units
  /** The nodes that lead to a default. */
  readonly #filling: Set<Node>
  /** Those on whose way to a default lies a union, whose choice the interpreter makes. */
  readonly #choosing: Set<Node>
  readonly #functions: Functions

  constructor(units: Units) {
    const filling = units.model.leadingTo(hasDefaults)
    this.#units = units
    this.#filling = filling
    this.#choosing = filling.size
      ? units.model.leadingTo((node) => node.form === 'union' && filling.has(node))
      : filling
    this.#functions = new Functions('fill', units.scope, () => units.countsDepth)
  }

  /** The runtime's `Fill` for a value at the top, if the node leads to a default. */
  functionFor(node: Node): Optional {
    if (this.#choosing.has(node)) return this.#use('$fillByModel')
    return this.#filling.has(node) && js`(value) => ${this.#filled(node, js`value`, js`0`)}`
  }

  finish(): Map<Unit, Code> {
    return this.#functions.write((unit) => this.#bodyOf(unit))
  }

  #filled(part: Node, value: Code, depth = js`depth + 1`): Code {
    if (!this.#filling.has(part)) return value
    return this.#functions.call(this.#units.unitOf(resolve(part) as Container), value, depth)
  }

  #bodyOf({ node }: Unit): Optional[] {
    const limit = this.#units.countsDepth && js`${this.#use('$checkDepth')}(depth);`
    const copy = (statements: Optional[]): Optional[] => [
      js`if (${isNoObject(this.#units)}) return value;`,
      limit,
      js`const result = { ...value };`,
      ...statements,
      js`return result;`,
    ]
    switch (node.form) {
      case 'elements':
        return [
          js`if (!Array.isArray(value)) return value;`,
          limit,
          js`return ${this.#use('$mapItems')}(value, (item) => ${this.#filled(node.item, js`item`)});`,
        ]
      case 'values':
        return copy([
          js`for (const key of Object.keys(value)) result[key] = ${this.#filled(node.item, js`value[key]`)};`,
        ])
      case 'properties':
        return copy([...node.members.values()].map((part) => this.#fillMember(part)))
      case 'discriminator': {
        const cases = [...node.variants].map(
          ([name, variant]) =>
            this.#filling.has(variant) && js`case ${name}: return ${this.#filled(variant, js`value`, js`depth`)};`,
        )
        return [js`switch (value && ${member(js`value`, node.tag)}) ${block([...cases, js`default: return value;`])}`]
      }
      case 'union':
        throw new Error('A union is filled in by the model')
    }
  }

  #fillMember(part: Member): Optional {
    const { key, node, required } = part
    const fallback = defaultOf(part)
    if (fallback === undefined && !this.#filling.has(node)) return undefined
    const value = member(js`value`, key)
    const assign = (given: Code): Code =>
      key === '__proto__'
        ? js`${this.#use('$setMember')}(result, ${key}, ${this.#filled(node, given)});`
        : js`${member(js`result`, key)} = ${this.#filled(node, given)};`
    const isOwn = required ? js`Object.hasOwn(result, ${key})` : js`${this.#use('$canRead')}(value, ${key})`
    const isGiven = js`${value} !== undefined && ${isOwn}`
    return fallback === undefined
      ? js`if (${isGiven}) ${assign(value)}`
      : assign(js`${isGiven} ? ${value} : ${literal(fallback)}`)
  }

  #use(helper: Helper): Code {
    return this.#units.imports.use(helper)
  }
}
