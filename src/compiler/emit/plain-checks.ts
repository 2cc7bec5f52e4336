import { isConverted, isOpen } from '../../../runtime/schema/as.ts'
import { type Container, isLeaf, type Member, type Node } from '../../../runtime/schema/node.ts'
import { acceptsNull, resolve } from '../../../runtime/schema/resolve.ts'
import { partsOf } from '../../../runtime/schema/traverse.ts'
import { both, type Code, js, list, type Optional } from './code.ts'
import { pickVariant } from './forms/discriminator.ts'
import { eachElement } from './forms/elements.ts'
import { eachMember } from './forms/properties.ts'
import { checkPlainUnion } from './forms/union.ts'
import { eachValue } from './forms/values.ts'
import { Functions } from './functions.ts'
import { literal, member } from './literal.ts'
import { giveUpIf, type Pass } from './pass.ts'
import type { Unit, Units } from './units.ts'

/**
 * A schema with no more levels than this needs no count of them: its open parts are taken to lie this deep. Data that comes
 * so near the limit then gets a wrong "no", which only costs time.
 */
const FEW_LEVELS = 32

/**
 * Writes the second, lighter look that the text members take at a valid value: for a `toJSON` method, and into the parts
 * that the schema leaves open. It stands apart so that `is` stays as small and fast as it can be.
 */
export class PlainChecks implements Pass {
  readonly units: Units
  readonly giveUp = js`return false;`
  readonly keepsValue = true
  readonly limitsDepth = false
  /** The nodes that lead to the empty form or to additional properties. */
  readonly open: Set<Node>
  readonly #countsDepth: boolean
  readonly #functions: Functions

  constructor(units: Units) {
    this.units = units
    this.open = units.model.leadingTo(isOpen)
    this.#countsDepth = this.open.size > 0 && units.model.nestsDeeperThan(FEW_LEVELS)
    this.#functions = new Functions('isPlain', units.scope, (node) => this.takesDepth(node))
  }

  takesDepth(node: Node): boolean {
    return this.#countsDepth && this.open.has(node)
  }

  /** A function of `(value, depth)` for a value at the top. */
  functionFor(node: Node): Code {
    const target = resolve(node)
    if (!isLeaf(target) && !isScalar(target) && needsFunction(target) && !acceptsNull(node))
      return this.#functions.idOf(this.units.unitOf(target))
    const rejects = this.#rejects(node, js`value`, js`0`)
    return rejects ? js`(value) => !(${rejects})` : js`() => true`
  }

  rejects(part: Node, value: Code): Code | undefined {
    return this.#rejects(part, value, this.#countsDepth ? js`depth + 1` : js`${FEW_LEVELS}`)
  }

  rejectsMember({ key, node, required }: Member): Code | undefined {
    const value = member(js`value`, key)
    const test = this.rejects(node, value)
    if (!test || required) return test
    const target = resolve(node)
    if (!isLeaf(target) && !needsFunction(target)) return js`${value}?.toJSON`
    return both(js`${value} !== undefined && ${this.units.imports.use('$canRead')}(value, ${key})`, test)
  }

  /** For an object that allows unknown keys. */
  rejectsExtras(node: Container): Code {
    const members = node.form === 'properties' ? [...node.members.values()] : []
    const known = members
      .filter((member) => !isScalar(member.node) || mayBeConverted(member.node))
      .map(({ key }) => key)
    const depth = this.#countsDepth ? js`depth` : js`${FEW_LEVELS}`
    return js`${this.units.imports.use('$nonJson')}(${list([js`value`, depth, known.length > 0 && literal(known)])})`
  }

  handOver(variant: Container): Code {
    return needsFunction(variant)
      ? this.#functions.call(this.units.unitOf(variant), js`value`, js`depth`)
      : js`!value.toJSON`
  }

  finish(): Map<Unit, Code> {
    return this.#functions.write((unit) => this.#bodyOf(unit))
  }

  #rejects(part: Node, value: Code, depth: Code): Code | undefined {
    const node = resolve(part)
    if (node.form === 'empty') return js`${this.units.imports.use('$nonJson')}(${value}, ${depth})`
    if (isLeaf(node) || isScalar(node)) return undefined
    if (!needsFunction(node)) return acceptsNull(part) ? js`${value}?.toJSON` : js`${value}.toJSON`
    const test = js`!${this.#functions.call(this.units.unitOf(node), value, depth)}`
    // A union may hold NaN, which is falsy.
    return acceptsNull(part) ? both(node.form === 'union' ? js`${value} !== null` : value, test) : test
  }

  #bodyOf(unit: Unit): Optional[] {
    const { node } = unit
    const verdict = js`return !value.toJSON;`
    switch (node.form) {
      case 'elements':
        return [eachElement(node, unit, this), verdict]
      case 'values':
        return [eachValue(node, unit, this), verdict]
      case 'properties':
        return [...eachMember(node, unit, this), giveUpIf(this, isOpen(node) && this.rejectsExtras(node)), verdict]
      case 'discriminator':
        return pickVariant(node, unit, this, (variant) => this.#bodyOf(this.units.unitOf(variant)))
      case 'union':
        return checkPlainUnion(node, unit, this)
    }
  }
}

function isScalar(written: Node): boolean {
  const node = resolve(written)
  return node.form === 'union' ? node.choices().every(isScalar) : node.form === 'type' || node.form === 'enum'
}

const mayBeConverted = (written: Node): boolean => resolve(written).form === 'union' || isConverted(resolve(written))

const needsFunction = (node: Container): boolean => isOpen(node) || !partsOf(node).every(isScalar)
