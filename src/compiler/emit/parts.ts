import type { Parts } from '../../../runtime/members/parts.ts'
import { type CodecName, codecNameOf, isConverted, isExactNumber } from '../../../runtime/schema/as.ts'
import type { Node } from '../../../runtime/schema/node.ts'
import type { Entry } from '../model.ts'
import type { Checks } from './checks.ts'
import { type Code, identifier, js, list, type Optional } from './code.ts'
import { Converters } from './converters.ts'
import { isWide } from './forms/keys.ts'
import type { Helper } from './imports.ts'
import { isJudgedByCode, Judges } from './judges.ts'
import { PlainChecks } from './plain-checks.ts'
import { Fillers } from './rules/fillers.ts'
import { RuleParts } from './rules/rule-parts.ts'
import type { SchemaLiterals } from './schema-literals.ts'
import { shortcuts } from './shortcuts.ts'
import type { Unit, Units } from './units.ts'

const CODECS: CodecName[] = ['date', 'bigintInString', 'bigintInNumber', 'jsonNumber']

/** Writes what the runtime makes an entry's members from, with only those parts that the entry leads to. */
export class PartsWriter {
  readonly #units: Units
  readonly #checks: Checks
  readonly #schemas: SchemaLiterals
  readonly #judges: Judges | undefined
  readonly #plainChecks: PlainChecks
  readonly #readers: Converters
  readonly #writers: Converters
  readonly #fillers: Fillers
  readonly #rules: RuleParts
  readonly #hasWide: boolean
  readonly #linked: Set<Node>
  readonly #exact: Set<Node>
  readonly #exactInUnion: Set<Node>
  readonly #byCodec: [CodecName, Set<Node>][]

  constructor(checks: Checks, schemas: SchemaLiterals) {
    const { model } = checks.units
    this.#units = checks.units
    this.#checks = checks
    this.#schemas = schemas
    this.#judges = isJudgedByCode(checks.units) ? new Judges(checks) : undefined
    this.#plainChecks = new PlainChecks(checks.units)
    const converting = model.leadingTo(isConverted)
    const leadingToConverted = (test: (node: Node) => boolean) => (converting.size ? model.leadingTo(test) : converting)
    this.#readers = new Converters(converting, checks)
    this.#writers = new Converters(converting, checks, this.#plainChecks)
    this.#fillers = new Fillers(checks.units)
    this.#rules = new RuleParts(checks.units)
    this.#hasWide = !this.#judges && model.leadingTo((node) => node.form === 'properties' && isWide(node)).size > 0
    this.#linked = model.leadingTo(({ form }) => form === 'ref' || form === 'discriminator' || form === 'union')
    this.#exact = leadingToConverted(isExactNumber)
    this.#exactInUnion = leadingToConverted((node) => node.form === 'union' && this.#exact.has(node))
    this.#byCodec = CODECS.map((name) => [name, leadingToConverted((node) => codecNameOf(node) === name)])
  }

  /** The field of the runtime's `Checker` that leads to the entry's issues. */
  issues(entry: Entry): Code {
    if (this.#judges) return js`judge: ${this.#judges.functionFor(entry.node, entry)}`
    const rules = this.#rules.wraps(entry.node)
    const explain = (wraps: Optional[]): Code => {
      const limit = this.#units.countsDepth && this.#use('$limitNesting')
      return this.#units.imports.pureCall('$interpreting', [
        js`[${list([...wraps, ...rules, limit])}]`,
        this.#hasWide && this.#use('$seekByKeys'),
      ])
    }
    // The shortcuts name every definition, so they are for the root alone.
    const found = entry.definition === undefined && shortcuts(this.#checks, this.#schemas)
    if (found) return js`explain: ${explain([this.#units.imports.pureCall('$shortcuts', [found])])}`
    return js`explain: ${this.#units.declare(`interpreted ${list(rules).content}`, 'interpreted', (id) => js`const ${id} = ${explain([])};`)}`
  }

  /** Whether the entry has rules, and generated code finds their issues. */
  judgesRules({ node }: Entry): boolean {
    return !!this.#judges && this.#rules.ruled.has(node)
  }

  /** An expression for each of the runtime's `Parts` that the entry needs. */
  parts(entry: Entry): Record<keyof Parts, Optional> {
    const { node } = entry
    const isRoot = entry.definition === undefined
    const converts = this.#readers.converting.has(node)
    const isOpen = this.#plainChecks.open.has(node)
    const isExact = this.#exact.has(node)
    const isRuled = this.#rules.ruled.has(node)
    const rules = converts ? this.#rules.wraps(node) : []
    const direction = (helper: Helper, converters: Converters, toText?: Optional): Code =>
      this.#units.imports.pureCall(helper, [
        this.#codecsOf(node) || js`{}`,
        converters.functionFor(node),
        toText,
        ...rules,
      ])
    const reading = converts && direction('$reading', this.#readers)
    const fill = this.#fillers.functionFor(node)
    const toText = isExact ? this.#use('$exactText') : rules.length > 0 && js`undefined`
    const asKeywords = converts && this.#use('$asKeywords')
    return {
      // The writers look for `toJSON` themselves.
      isPlain: (!converts || isOpen) && this.#plainChecks.functionFor(node),
      openIssues: isOpen && this.#use(converts ? '$convertedOpenIssues' : '$openIssues'),
      reading: fill ? this.#units.imports.pureCall('$filling', [fill, reading]) : reading,
      writing: converts && direction('$writing', this.#writers, toText),
      exactParser: isExact && this.#use(this.#exactInUnion.has(node) ? '$unionExactParser' : '$exactParser'),
      jsonSchemaLinks: this.#jsonSchemaLinks(entry),
      asKeywords: isRuled ? this.#units.imports.pureCall('$ruleKeywords', [asKeywords]) : asKeywords,
      name: isRoot && js`${entry.name}`,
    }
  }

  /** Marks the entry's checker, or with another helper its schema object, if it leads to a union. */
  withUnions(holder: Code, { node }: Entry, helper: Helper = '$withUnions'): Code {
    return this.#rules.withUnions(holder, node, this.#rules.united.has(node) && this.#codecsOf(node), helper)
  }

  /** The functions that the parts call, by kind. */
  finish(): Map<Unit, Code>[] {
    const converters = [this.#readers.finish(), this.#writers.finish(), this.#fillers.finish()]
    // Last, since the writers ask for some.
    return [this.#plainChecks.finish(), ...converters]
  }

  finishJudges(): Code[] {
    return this.#judges?.finish() ?? []
  }

  #codecsOf(node: Node): Optional {
    const used = this.#byCodec.filter(([, nodes]) => nodes.has(node))
    return used.length > 0 && js`{ ${list(used.map(([name]) => js`${identifier(name)}: ${this.#use(`$${name}`)}`))} }`
  }

  /** A definition has the one without rules unless it is given another. */
  #jsonSchemaLinks({ node, definition }: Entry): Optional {
    const isRoot = definition === undefined
    if (isRoot && !this.#linked.has(node)) return false
    return this.#rules.ruled.has(node) ? this.#use('$rulesToJsonSchema') : isRoot && this.#use('$linksToJsonSchema')
  }

  #use(helper: Helper): Code {
    return this.#units.imports.use(helper)
  }
}
