import { isDiscriminatorForm, isRefForm } from '../../../runtime/jtd/forms.ts'
import { INTEGER_RANGES, type Jtd } from '../../../runtime/jtd/jtd.ts'
import type { Entry, Model } from '../model.ts'
import { Scope } from '../names.ts'
import { Checks } from './checks.ts'
import { at, block, type Code, identifier, js, lines, list, paragraphs } from './code.ts'
import { header } from './header.ts'
import { Imports } from './imports.ts'
import { literal } from './literal.ts'

/** The members that the runtime makes from a schema's rules, each with a helper of the same name. */
const MEMBERS = ['validate', 'parse', 'safeParse'] as const

/** The globals that generated code uses, or that bundlers' helpers beside it do. A definition must not shadow them. */
const GLOBALS = ['Array', 'Error', 'Infinity', 'JSON', 'NaN', 'Number', 'Object', 'Promise', 'Reflect', 'Set', 'Symbol']

/** The optional parts of the interpreter, each with the schemas that need it. */
const INTERPRETER_PARTS = [
  ['timestamp', (jtd: Jtd) => jtd.type === 'timestamp'],
  ['follow', (jtd: Jtd) => isRefForm(jtd) || isDiscriminatorForm(jtd)],
] as const

const PURE = js`/* @__PURE__ */`

/** The ES module. Each export depends only on what it needs, so that bundlers can drop the rest. */
export function emitModule(model: Model, runtime: string): Code {
  const { root, entries } = model
  const imports = new Imports()
  const scope = new Scope([...GLOBALS, ...MEMBERS, 'is', 'schema', 'definitions', 'integers', 'rules'])
  const locals = new Map(entries.map((entry) => [entry, identifier(scope.claim(entry.name))]))
  const checks = new Checks(model, scope, imports)
  const integers = Object.entries(INTEGER_RANGES).filter(([type]) => model.leadingTo((jtd) => jtd.type === type).size)
  const parts = INTERPRETER_PARTS.map(([name, test]) => ({ name, users: model.leadingTo(test) }))

  // A getter or a proxy may throw; `is` does not.
  const guardBody = (entry: Entry): Code =>
    block([js`try ${block([js`return ${checks.accepts(entry.jtd, entry)};`])} catch ${block([js`return false;`])}`])

  const rulesOf = (entry: Entry, schema: Code, is: Code): Code => {
    // A definition's own schema is a ref to it.
    const needed = parts.filter(({ name, users }) => users.has(entry.jtd) || (name === 'follow' && entry !== root))
    const fields = [
      schema,
      is,
      ...(integers.length ? [js`integers`] : []),
      ...needed.map(({ name }) => js`${identifier(name)}: ${imports.use(`$${name}`)}`),
    ]
    return block(fields.map((field) => js`${field},`))
  }

  const exported = (entry: Entry, ...parameters: Code[]): Code => {
    const local = locals.get(entry) as Code
    const declaration = js`const ${local} = ${PURE} ${imports.use('$schemaObject')}(${list(parameters)});`
    return at(
      entry.place,
      local.parts[0] === entry.name
        ? js`export ${declaration}`
        : lines([declaration, js`export { ${local} as ${identifier(entry.name)} };`]),
    )
  }

  const { definitions } = root.jtd
  const members = MEMBERS.map(identifier)
  const properties = entries.map((entry) => {
    const local = locals.get(entry) as Code
    return local.parts[0] === entry.name ? local : js`${identifier(entry.name)}: ${local}`
  })
  const exports = [
    at(root.place, js`export function is(value) ${guardBody(root)}`),
    definitions && js`const definitions = ${literal(definitions)};`,
    at(root.place, js`export const schema = ${literal(root.jtd, new Map([[definitions, js`definitions`]]))};`),
    integers.length > 0 && js`const integers = ${literal(Object.fromEntries(integers))};`,
    js`const rules = ${rulesOf(root, js`schema`, js`is`)};`,
    lines(MEMBERS.map((name) => js`export const ${identifier(name)} = ${PURE} ${imports.use(`$${name}`)}(rules);`)),
    exported(root, js`rules`, js`{ ${list(members)} }`),
    ...entries.slice(1).map((entry) => {
      const schema = js`schema: { definitions, ref: ${entry.definition as string} }`
      return exported(entry, rulesOf(entry, schema, js`is(value) ${guardBody(entry)}`))
    }),
    js`export default ${PURE} Object.assign({}, ${locals.get(root) as Code}, { ${list(properties)} });`,
  ]
  const functions = checks.finish()
  return paragraphs([lines([header(model), imports.statement(runtime)]), ...functions, ...exports])
}
