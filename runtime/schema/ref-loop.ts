import { quote } from '../text/describe.ts'
import type { Jtd } from './jtd.ts'

const SHOWN_LOOP_NAMES = 10

export const describeLoop = (names: string[]): string =>
  [...names, names[0]].slice(0, SHOWN_LOOP_NAMES).map(quote).join(' → ')

/** Definitions that name each other in a circle, with no array or object between them; if there are any. */
export function findRefLoop({ definitions = {} }: Jtd): string[] | undefined {
  const seen = new Set<string>()
  for (const start of Object.keys(definitions)) {
    const chain: string[] = []
    let name: string | undefined = start
    for (; name !== undefined && !seen.has(name); name = definitions[name].ref) {
      seen.add(name)
      chain.push(name)
    }
    if (name !== undefined && chain.includes(name)) return chain.slice(chain.indexOf(name))
  }
  return undefined
}
