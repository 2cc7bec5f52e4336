import { type Concrete, type Container, isLeaf, type Node } from '../../../runtime/schema/node.ts'
import { acceptsNull, definitionOf, resolve } from '../../../runtime/schema/resolve.ts'
import type { Checks } from './checks.ts'
import { at, block, type Code, identifier, js, list, type Optional } from './code.ts'
import { judgeDiscriminator } from './forms/discriminator.ts'
import { judgeElements } from './forms/elements.ts'
import { enumReport } from './forms/enum.ts'
import { judgeProperties } from './forms/judge-properties.ts'
import { typeReport } from './forms/type.ts'
import { judgeValues } from './forms/values.ts'
import type { Helper } from './imports.ts'
import { isRuled, judgeRules, worded } from './rules/judge-rules.ts'
import type { Site, Unit, Units } from './units.ts'

/** Up to about here, the functions take fewer bytes than the interpreter. */
const MAX_NODES = 64

/** Whether a file's issues are found by generated code. Recursion needs the interpreter's care for the stack, and a union its trials. */
export function isJudgedByCode({ model, countsDepth }: Units): boolean {
  return !countsDepth && model.size <= MAX_NODES && !model.leadingTo(({ form }) => form === 'union').size
}

/** Writes the `judge…` functions, which find the same issues as the interpreter's judges, by the conditions of `is…`. */
export class Judges {
  readonly checks: Checks
  /** Nodes that read alike have different schema paths, so each has its own. */
  readonly #functions = new Map<Container, { unit: Unit; id: Code }>()
  readonly #ruled = new Map<Node, Code>()
  readonly #written: Code[] = []

  constructor(checks: Checks) {
    this.checks = checks
  }

  use(helper: Helper): Code {
    return this.checks.units.imports.use(helper)
  }

  /** A judge for a value at the top. */
  functionFor(written: Node, site: Site): Code {
    if (isRuled(written)) return this.ruledIdOf(written, site)
    const node = resolve(written)
    if (!isLeaf(node) && !acceptsNull(written)) return this.idOf(node, site)
    const rejects = this.checks.rejects(written, js`value`, site)
    if (!rejects) return js`() => true`
    const report = isLeaf(node) ? this.report(node, js`value`, site) : js`${this.idOf(node, site)}(value, run)`
    return js`(value, run) => !(${rejects}) || ${report}`
  }

  /** A call that reports the issues of a value that is not null, or of the member `key`, and says whether to go on. */
  report(written: Node, value: Code, site: Site, key?: Code): Code {
    if (!isRuled(written)) return this.reportForm(resolve(written), value, site, key)
    return js`${this.use('$descend')}(${this.ruledIdOf(written, site)}, ${value}, run, ${key as Code})`
  }

  /** The same without the node's own rules. */
  reportForm(node: Concrete, value: Code, site: Site, key?: Code): Code {
    switch (node.form) {
      case 'empty':
        return js`true`
      case 'type':
        return typeReport(node, list([value, key]), this)
      case 'enum':
        return enumReport(node, list([value, key]), this)
      case 'elements':
      case 'values':
      case 'properties':
      case 'discriminator':
      case 'union':
        return js`${this.use('$descend')}(${this.idOf(node, site)}, ${value}, run, ${key as Code})`
    }
  }

  idOf(node: Container, site: Site): Code {
    let known = this.#functions.get(node)
    if (!known) {
      const { units } = this.checks
      const { name, place } = units.namedSite(node, site)
      known = { unit: { node, name, place }, id: identifier(units.scope.claim(`judge${name}`)) }
      this.#functions.set(node, known)
    }
    return known.id
  }

  /** The judge of a node's form and then of its rules. */
  ruledIdOf(written: Node, usedAt: Site): Code {
    // A ref that adds nothing shares its definition's.
    const node = written.form === 'ref' && !written.jtd.metadata && !written.nullable ? definitionOf(written) : written
    let id = this.#ruled.get(node)
    if (!id) {
      const { units } = this.checks
      const site = units.namedSite(node, usedAt)
      const name = isLeaf(resolve(node)) ? `judge${site.name}` : `judge${site.name}Rules`
      id = identifier(units.scope.claim(name))
      this.#ruled.set(node, id)
      this.#write(node, site, id, judgeRules(node, site, this))
    }
    return id
  }

  finish(): Code[] {
    // Writing a function may ask for more, which the map's iterator visits.
    for (const { unit, id } of this.#functions.values()) this.#write(unit.node, unit, id, this.#bodyOf(unit))
    return this.#written
  }

  #write(node: Node, { place }: Site, id: Code, body: Optional[]): void {
    this.#written.push(at(place, js`const ${id} = ${worded(js`(value, run) => ${block(body)}`, node, this)};`))
  }

  #bodyOf(unit: Unit): Optional[] {
    const { node } = unit
    switch (node.form) {
      case 'elements':
        return judgeElements(node, unit, this)
      case 'values':
        return judgeValues(node, unit, this)
      case 'properties':
        return judgeProperties(node, unit, this)
      case 'discriminator':
        return judgeDiscriminator(node, unit, this)
      case 'union':
        throw new Error("A union's issues are found by the interpreter")
    }
  }
}
