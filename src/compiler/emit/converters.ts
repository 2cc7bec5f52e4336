import { constraintsOf } from '../../../runtime/rules/constraints.ts'
import { codecNameOf, isOpen } from '../../../runtime/schema/as.ts'
import type { Container, Member, Node } from '../../../runtime/schema/node.ts'
import { acceptsNull, resolve } from '../../../runtime/schema/resolve.ts'
import type { Checks } from './checks.ts'
import { arrow, type Code, either, js, type Optional } from './code.ts'
import { pickVariant } from './forms/discriminator.ts'
import { convertElements } from './forms/elements.ts'
import { convertProperties } from './forms/properties.ts'
import { convertUnion } from './forms/union.ts'
import { convertValues } from './forms/values.ts'
import { Functions } from './functions.ts'
import { type ConvertingPass, giveUpIf, limitDepth } from './pass.ts'
import type { PlainChecks } from './plain-checks.ts'
import { orBreaksRules } from './rules/limits.ts'
import type { Site, Unit, Units } from './units.ts'

/**
 * Writes the `read…` or the `write…` functions. Each checks a value and rebuilds what leads to a conversion, in one pass,
 * and leaves the rest to the checks. Undefined means "ask the interpreter", so they need only be sure of a yes.
 */
export class Converters implements ConvertingPass {
  readonly units: Units
  readonly giveUp = js`return;`
  readonly keepsValue = false
  readonly limitsDepth = true
  readonly converting: Set<Node>
  readonly #checks: Checks
  readonly #plainChecks: PlainChecks | undefined
  readonly #functions: Functions

  /** With `plainChecks`, it writes: what goes into JSON text must pass those too. */
  constructor(converting: Set<Node>, checks: Checks, plainChecks?: PlainChecks) {
    const { units } = checks
    const takesDepth = (node: Node): boolean => units.countsDepth || !!plainChecks?.takesDepth(node)
    this.units = units
    this.converting = converting
    this.#checks = checks
    this.#plainChecks = plainChecks
    this.#functions = new Functions(plainChecks ? 'write' : 'read', units.scope, takesDepth)
  }

  /** A function for a value at the top, whose node leads to a conversion. */
  functionFor(node: Node): Code {
    return js`(value) => ${this.converted(node, js`value`, js`0`) as Code}`
  }

  converted(part: Node, value: Code, depth = js`depth + 1`): Code | undefined {
    if (!this.converting.has(part)) return undefined
    const node = resolve(part)
    const codec = codecNameOf(node)
    const call = codec
      ? js`${this.units.imports.use(`$${codec}`)}.${this.#plainChecks ? js`write` : js`read`}(${value})`
      : this.#functions.call(this.units.unitOf(node as Container), value, depth)
    const kept = constraintsOf(part).length ? js`${this.#keepIfRulesHold(part)}(${call})` : call
    return acceptsNull(part) ? js`${value} === null ? null : ${kept}` : kept
  }

  /** Rules are tested on the result, as the interpreter tests them. */
  #keepIfRulesHold(part: Node): Code {
    const isRefused = orBreaksRules(js`value === undefined`, part, js`value`, this.units)
    return this.units.declare(part, 'ifRulesHold', (id) =>
      arrow(id, [js`value`], js`(${isRefused} ? undefined : value)`),
    )
  }

  rejects(part: Node, value: Code, site: Site, depth?: Code): Code | undefined {
    return eitherIfAny(this.#checks.rejects(part, value, site, depth), this.#plainChecks?.rejects(part, value))
  }

  rejectsMember(part: Member, site: Site): Code | undefined {
    return eitherIfAny(this.#checks.rejectsMember(part, site), this.#plainChecks?.rejectsMember(part))
  }

  handOver(variant: Container, site: Site): Code {
    const unit = this.units.unitOf(variant)
    if (this.converting.has(variant)) return this.#functions.call(unit, js`value`, js`depth`)
    const isPlain = this.#plainChecks ? js` && ${this.#plainChecks.handOver(variant)}` : js``
    return js`${this.#checks.handOver(variant, site)}${isPlain} ? value : undefined`
  }

  finish(): Map<Unit, Code> {
    return this.#functions.write((unit) => [unit.node.form !== 'union' && limitDepth(this), ...this.#bodyOf(unit)])
  }

  #bodyOf(unit: Unit): Optional[] {
    const { node } = unit
    const plain = this.#plainChecks && [js`value.toJSON`, isOpen(node) && this.#plainChecks.rejectsExtras(node)]
    const ownTests = (plain ?? []).map((test) => giveUpIf(this, test))
    switch (node.form) {
      case 'elements':
        return convertElements(node, unit, this, ownTests)
      case 'values':
        return convertValues(node, unit, this, ownTests)
      case 'properties':
        return convertProperties(node, unit, this, ownTests)
      case 'discriminator':
        return pickVariant(node, unit, this)
      case 'union':
        return convertUnion(node, unit, this)
    }
  }
}

const eitherIfAny = (left?: Code, right?: Code): Code | undefined =>
  left && right ? either(left, right) : (left ?? right)
