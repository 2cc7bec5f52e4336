import { join } from 'node:path'
import { isIdentifier } from 'typescript/ast/is'
import { API, SymbolFlags } from 'typescript/sync'
import { CHECKOUT } from '../support/project.ts'

const DIST = join(CHECKOUT, 'dist')

const { BlockScopedVariable, Class, Function: Callable, Interface, TypeAlias } = SymbolFlags
const TOP_LEVEL = BlockScopedVariable | Class | Callable | Interface | TypeAlias

/** Without comments, modifiers and the paths of our own files, none of which a user's code depends on. */
const normalized = (text: string): string =>
  text
    .replace(/\s*\/\*\*.*?\*\//gs, '')
    .replace(/^\s*(export )?(declare )?/, '')
    .replace(/import\("\.[^"]*"\)\./g, '')

/** Each entry's exports as TypeScript declares them, and then every other type of ours that those lead to. */
export function describeEntries(entries: Record<string, string>): string {
  const api = new API({ cwd: CHECKOUT })
  try {
    const files = Object.values(entries).map((file) => join(CHECKOUT, file).replace(/\.js$/, '.d.ts'))
    const program = api.createProgram(files, { strict: true, skipLibCheck: true })
    const { checker } = program.getProject()
    const originOf = (symbol) => (symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
    const nodesOf = (symbol) =>
      symbol.declarations.filter(({ path }) => path.startsWith(DIST)).map((at) => at.resolve())
    const textOf = (symbol) => nodesOf(symbol).map((node) => normalized(node.getText()))

    const exported = new Set()
    const sections = Object.keys(entries).map((entry, index) => {
      const module = checker.getSymbolAtLocation(program.getSourceFile(files[index]))
      const lines = checker.getExportsOfModule(module).map((symbol) => {
        exported.add(originOf(symbol))
        return `export ${symbol.name} = ${textOf(originOf(symbol)).join('\n')}`
      })
      return [`# ${entry}`, ...lines.sort()].join('\n')
    })

    const reached = new Set(exported)
    const visit = (node) => {
      const symbol = isIdentifier(node) && checker.getSymbolAtLocation(node)
      if (symbol && originOf(symbol).flags & TOP_LEVEL && nodesOf(originOf(symbol)).length)
        reached.add(originOf(symbol))
      node.forEachChild(visit)
    }
    for (const symbol of reached) for (const node of nodesOf(symbol)) visit(node)
    const others = [...reached].filter((symbol) => !exported.has(symbol)).flatMap(textOf)
    return `${[...sections, ['# Not exported, but part of the above', ...others.sort()].join('\n')].join('\n\n')}\n`
  } finally {
    api.close()
  }
}
