import { constraintsOf } from '../../../runtime/rules/constraints.ts'
import { type Concrete, type Container, isLeaf, type Member, type Node } from '../../../runtime/schema/node.ts'
import { acceptsNull, resolve } from '../../../runtime/schema/resolve.ts'
import { both, type Code, either, js, type Optional } from './code.ts'
import { pickVariant } from './forms/discriminator.ts'
import { checkElements } from './forms/elements.ts'
import { enumRejects } from './forms/enum.ts'
import { checkProperties } from './forms/properties.ts'
import { typeRejects } from './forms/type.ts'
import { checkUnion, overlaps } from './forms/union.ts'
import { checkValues } from './forms/values.ts'
import { Functions } from './functions.ts'
import { member } from './literal.ts'
import { limitDepth, type Pass } from './pass.ts'
import { orBreaksRules } from './rules/limits.ts'
import type { Site, Unit, Units } from './units.ts'

/** Writes the `is…` functions, which give the verdict. */
export class Checks implements Pass {
  readonly units: Units
  readonly giveUp = js`return false;`
  readonly keepsValue = true
  readonly limitsDepth = true
  readonly functions: Functions

  constructor(units: Units) {
    this.units = units
    this.functions = new Functions('is', units.scope, () => units.countsDepth)
  }

  rejects(part: Node, value: Code, site: Site, depth?: Code): Code | undefined {
    const test = this.#rejectsNonNull(part, value, site, depth)
    return test && acceptsNull(part) ? both(js`${value} !== null`, test) : test
  }

  /** An optional property must be valid if it can be read at all, as from a class's getter. */
  rejectsMember({ key, node, required }: Member, site: Site): Code | undefined {
    const value = member(js`value`, key)
    if (required) return this.rejects(node, value, site) ?? js`${value} === undefined`
    const test = this.#rejectsNonNull(node, value, site)
    if (!test) return undefined
    const isPresent = acceptsNull(node) ? js`${value} != null` : js`${value} !== undefined`
    return js`${both(isPresent, test)} && ${this.units.imports.use('$canRead')}(value, ${key})`
  }

  /** The opposite of `rejects`, for a value at the top. */
  accepts(node: Node, site: Site): Code {
    const target = resolve(node)
    if (isLeaf(target) || constraintsOf(node).length) {
      const rejects = this.rejects(node, js`value`, site, js`0`)
      return rejects ? js`!(${rejects})` : js`true`
    }
    const call = this.functions.call(this.units.unitOf(target, site), js`value`, js`0`)
    return acceptsNull(node) ? either(js`value === null`, call) : call
  }

  /** The same as a function of `(value, depth)`. */
  functionFor(node: Node, site: Site): Code {
    const target = resolve(node)
    if (isLeaf(target) || acceptsNull(node) || constraintsOf(node).length)
      return js`(value) => ${this.accepts(node, site)}`
    return this.functions.idOf(this.units.unitOf(target, site))
  }

  handOver(variant: Container, site: Site): Code {
    return this.functions.call(this.units.unitOf(variant, site), js`value`, js`depth`)
  }

  finish(): Map<Unit, Code> {
    const overlapping = this.units.model.leadingTo(overlaps)
    // Only an overlap inside another multiplies the work.
    const isNested = [...overlapping].some(
      (node) => node.form === 'union' && overlaps(node) && node.parts.some((part) => overlapping.has(part)),
    )
    return this.functions.write(
      (unit) => [unit.node.form !== 'union' && limitDepth(this), ...this.#bodyOf(unit)],
      ({ node }) => isNested && overlaps(node) && this.units.imports.use('$remembering'),
    )
  }

  #rejectsNonNull(part: Node, value: Code, site: Site, depth?: Code): Code | undefined {
    const test = this.rejectsForm(resolve(part), value, site, depth)
    return test && orBreaksRules(test, part, value, this.units)
  }

  /** Without regard to null or to the node's own rules. */
  rejectsForm(node: Concrete, value: Code, site: Site, depth = js`depth + 1`): Code | undefined {
    switch (node.form) {
      case 'empty':
        return undefined
      case 'type':
        return typeRejects(node, value, this.units)
      case 'enum':
        return enumRejects(node, value, site, this.units)
      case 'elements':
      case 'values':
      case 'properties':
      case 'discriminator':
      case 'union':
        return js`!${this.functions.call(this.units.unitOf(node, site), value, depth)}`
    }
  }

  #bodyOf(unit: Unit): Optional[] {
    const { node } = unit
    switch (node.form) {
      case 'elements':
        return checkElements(node, unit, this)
      case 'values':
        return checkValues(node, unit, this)
      case 'properties':
        return checkProperties(node, unit, this)
      case 'discriminator':
        return pickVariant(node, unit, this)
      case 'union':
        return checkUnion(node, unit, this)
    }
  }
}
