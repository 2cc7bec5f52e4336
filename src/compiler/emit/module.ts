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

const PURE = js`/* @__PURE__ */`

/** The ES module. Each export depends only on what it needs, so that bundlers can drop the rest. */
export function emitModule(model: Model, runtime: string): Code {
  const { root, entries } = model
  const imports = new Imports()
  const scope = new Scope([...GLOBALS, ...MEMBERS, 'is', 'schema', 'definitions', 'rules', 'isTimestamp'])
  const locals = new Map(entries.map((entry) => [entry, identifier(scope.claim(entry.name))]))
  const checks = new Checks(model, scope, imports)
  const withTimestamps = model.leadingTo(({ type }) => type === 'timestamp')

  const guardBody = (entry: Entry): Code => {
    const rejects = checks.rejects(entry.jtd, js`value`, entry, js`0`)
    if (!rejects) return block([js`return true;`])
    return block([
      js`try ${block([js`if (${rejects}) return false;`, js`return true;`])} catch ${block([js`return false;`])}`,
    ])
  }

  const rulesOf = (entry: Entry, schema: Code, is: Code): Code[] =>
    [schema, is, ...(withTimestamps.has(entry.jtd) ? [js`isTimestamp: ${imports.use('$isTimestamp')}`] : [])].map(
      (field) => js`${field},`,
    )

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
    js`const rules = ${block(rulesOf(root, js`schema`, js`is`))};`,
    lines(MEMBERS.map((name) => js`export const ${identifier(name)} = ${PURE} ${imports.use(`$${name}`)}(rules);`)),
    exported(root, js`rules`, js`{ ${list(members)} }`),
    ...entries.slice(1).map((entry) => {
      const schema = js`schema: { definitions, ref: ${entry.definition as string} }`
      return exported(entry, block(rulesOf(entry, schema, js`is(value) ${guardBody(entry)}`)))
    }),
    js`export default ${PURE} Object.assign({}, ${locals.get(root) as Code}, { ${list(properties)} });`,
  ]
  const functions = checks.finish()
  return paragraphs([lines([header(model), imports.statement(runtime)]), ...functions, ...exports])
}
