import type { Parts } from '../../../runtime/members/parts.ts'
import type { Entry, Model } from '../model.ts'
import { Scope } from '../names.ts'
import { Checks } from './checks.ts'
import {
  arrow,
  at,
  block,
  type Code,
  identifier,
  js,
  lines,
  list,
  type Optional,
  PURE,
  paragraphs,
  verbatim,
} from './code.ts'
import { header } from './header.ts'
import { type Helper, Imports } from './imports.ts'
import { objectLiteral } from './literal.ts'
import { mapFields } from './map-fields.ts'
import { ES_MODULE, type ModuleSyntax } from './module-syntax.ts'
import { PartsWriter } from './parts.ts'
import { SchemaLiterals } from './schema-literals.ts'
import { Units } from './units.ts'

/** The exports that the runtime makes from a schema's checker. */
export const MEMBERS = ['validate', 'parse', 'safeParse', 'parseJson', 'safeParseJson', 'stringify']

const PARTS: (keyof Parts)[] = [
  'isPlain',
  'openIssues',
  'reading',
  'writing',
  'exactParser',
  'jsonSchemaLinks',
  'asKeywords',
  'name',
]

/** The root's parts that are more than a name, each a constant of the module. */
const CONSTANT_PARTS: (keyof Parts)[] = ['reading', 'writing']

/** The globals that generated code uses, or that bundlers' helpers beside it do. A definition must not shadow them. */
const GLOBALS = 'Array Error Infinity JSON Map NaN Number Object Promise Reflect RegExp Set Symbol'.split(' ')

const RESERVED = new Set([...GLOBALS, ...MEMBERS, ...CONSTANT_PARTS, 'is', 'schema', 'checker'])

/** Writes the module. Each export depends only on what it needs, so that bundlers can drop the rest. */
export class ModuleWriter {
  readonly imports = new Imports()
  readonly #model: Model
  readonly #locals: Map<Entry, string>
  readonly #checks: Checks
  readonly #parts: PartsWriter
  readonly #schemas: SchemaLiterals
  readonly #syntax: ModuleSyntax

  /** `localName` gives the variable for an exported name. */
  constructor(model: Model, localName = (name: string) => name, syntax = ES_MODULE) {
    const scope = new Scope(RESERVED)
    const units = new Units(model, scope, this.imports)
    this.#model = model
    this.#syntax = syntax
    this.#locals = new Map(model.entries.map((entry) => [entry, scope.claim(localName(entry.name))]))
    this.#checks = new Checks(units)
    this.#schemas = new SchemaLiterals(units)
    this.#parts = new PartsWriter(this.#checks, this.#schemas)
  }

  /** `runtime` is the specifier to import helpers from. */
  write(runtime: string): Code {
    const body = this.writeBody()
    return paragraphs([lines([header(this.#model), this.#syntax.imports(this.imports.names(), runtime)]), body])
  }

  /** Everything below the import. */
  writeBody(): Code {
    const { root, entries } = this.#model
    const verdict = this.#checks.accepts(root.node, root)
    const accepting = entries.slice(1).map((entry) => this.#checks.functionFor(entry.node, entry))
    // First, since they give each array and object its name.
    const checks = this.#checks.finish()
    const schemas = this.#schemas.declarations(this.#syntax)
    const exports = [
      at(root.place, this.#syntax.exported(arrow(js`is`, [js`value`], guarded(verdict)))),
      ...this.#rootExports(),
      ...entries.slice(1).map((entry, index) => this.#definitionExport(entry, accepting[index])),
      this.#syntax.whole(
        js`${PURE} Object.assign({}, ${this.#local(root)}, { ${list(entries.map((entry) => this.#property(entry)))} })`,
      ),
    ]
    const others = this.#parts.finish()
    const functions: Optional[] = []
    for (const [unit, check] of checks) functions.push(check, ...others.map((kind) => kind.get(unit)))
    const judges = this.#parts.finishJudges()
    return paragraphs([...schemas, ...this.#checks.units.declarations, ...functions, ...judges, ...exports])
  }

  #rootExports(): Optional[] {
    const { root } = this.#model
    const parts = this.#parts.parts(root)
    const constants = CONSTANT_PARTS.map((name) => parts[name] && js`const ${verbatim(name)} = ${parts[name]};`)
    const fieldOf = (name: keyof Parts): Code =>
      CONSTANT_PARTS.includes(name) ? verbatim(name) : js`${verbatim(name)}: ${parts[name] as Code}`
    const share = (...names: (keyof Parts)[]): Code => {
      const present = names.filter((name) => parts[name])
      return present.length ? js`{ ${list(present.map(fieldOf))} }` : js`{}`
    }
    const member = (name: string, helper: Helper, ...parameters: Optional[]): Code =>
      this.#syntax.exported(js`const ${verbatim(name)} = ${this.imports.pureCall(helper, parameters)};`)
    const made = js`{ ${list(MEMBERS.map(verbatim))} }`
    const fields = mapFields(root.node)
    const issues = this.#parts.issues(root)
    // Rules make a schema long, and a bundle of `safeParse` alone can do without it.
    const parsing = !parts.reading && this.#parts.judgesRules(root) ? js`{ is, ${issues} }` : js`checker`
    return [
      js`const checker = ${this.#parts.withUnions(objectLiteral([js`schema`, js`is`, issues]), root)};`,
      constants.some(Boolean) && lines(constants),
      lines([
        member('validate', '$makeValidate', js`checker`),
        member('safeParse', '$makeSafeParse', parsing, parts.reading && js`reading`),
        member('parse', '$throwing', js`safeParse`),
        member(
          'safeParseJson',
          '$makeSafeParseJson',
          js`checker`,
          share('isPlain', 'openIssues', 'reading', 'exactParser'),
        ),
        member('parseJson', '$throwing', js`safeParseJson`),
        member('stringify', '$makeStringify', js`checker`, share('isPlain', 'openIssues', 'writing')),
      ]),
      this.#schemaObject(
        root,
        this.imports.pureCall('$makeSchemaObject', [
          js`checker`,
          share(...PARTS),
          fields ? this.imports.pureCall('$withMapFields', [made, fields]) : made,
        ]),
      ),
    ]
  }

  #definitionExport(entry: Entry, accepts: Code): Code {
    const parts = this.#parts.parts(entry)
    const fields = PARTS.map((name) => parts[name] && js`${verbatim(name)}: ${parts[name]}`)
    const made = this.imports.pureCall('$makeDefinition', [
      this.#schemas.recordOf(entry.definition as string),
      accepts,
      this.#parts.withUnions(objectLiteral([this.#parts.issues(entry), ...fields]), entry),
    ])
    return this.#schemaObject(entry, made)
  }

  #schemaObject(entry: Entry, made: Code): Code {
    const declaration = js`const ${this.#local(entry)} = ${this.#parts.withUnions(made, entry, '$withUnionMembers')};`
    if (this.#locals.get(entry) === entry.name) return at(entry.place, this.#syntax.exported(declaration))
    return at(entry.place, lines([declaration, this.#syntax.renamed(this.#local(entry), identifier(entry.name))]))
  }

  #local(entry: Entry): Code {
    return identifier(this.#locals.get(entry) as string)
  }

  #property(entry: Entry): Code {
    const local = this.#local(entry)
    return this.#locals.get(entry) === entry.name ? local : js`${identifier(entry.name)}: ${local}`
  }
}

/** A getter or a proxy may throw; `is` does not. */
function guarded(verdict: Code): Code {
  return block([js`try ${block([js`return ${verdict};`])} catch ${block([js`return false;`])}`])
}
