// A contract's path in the spelling of Express's router, so that it means there what it does to `createHandler`.
import { quote } from '../../text/describe.ts'
import type { Api, Route } from '../api.ts'
import { checkApi } from '../check-api.ts'
import { paramNames, pathMistake } from '../check-path.ts'
import { checkQuery } from '../check-query.ts'
import { answers, entriesOf, isName, type Segment, segmentsOf } from '../router.ts'
import { checkPath, nameOf } from './parts.ts'

/** Express matches a path before it decodes it, and a parameter must not end inside an escape. */
const CHARACTER = '(?:[^/%]|%[\\dA-Fa-f]{2})'

/** A pattern for a character, plain or percent-encoded. It has no parenthesis that Express might count as a group. */
function anySpelling(character: string): string {
  const bytes = [...new TextEncoder().encode(character)].map((byte) => byte.toString(16).padStart(2, '0'))
  const encoded = `%${bytes.join('%')}`.replace(/[a-f]/g, (digit) => `[${digit}${digit.toUpperCase()}]`)
  const plain = /\w/.test(character) || bytes.length > 1 ? character : `\\x${bytes[0]}`
  return `(?:${plain}|${encoded})`
}

const textPattern = (text: string): string => [...text].map(anySpelling).join('')

function valuePattern(pieces: string[], index: number): string {
  if (pieces.length === 3 && !pieces[0] && !pieces[2]) return '[^/]+'
  return index > 1 ? `(?:(?!${textPattern(pieces[index - 1])})${CHARACTER})+` : `${CHARACTER}+`
}

/** `opening` gives what follows the parenthesis of a parameter's group. */
function patternOf(segments: Segment[], opening: (name: string) => string): string {
  const patterns = segments.map(({ pieces }) =>
    pieces
      .map((piece, index) => (isName(index) ? `(${opening(piece)}${valuePattern(pieces, index)})` : textPattern(piece)))
      .join(''),
  )
  return `${patterns.join('\\/')}$`
}

/** The paths that `createHandler` tries before this route's, and that may fit the same request. */
function rivalsOf({ method, path }: Pick<Route, 'method' | 'path'>, api: Api): Segment[][] {
  checkApi(api)
  const entries = entriesOf(api).filter((entry) => answers(entry, method))
  const place = entries.findIndex(({ route }) => route.method === method && route.path === path)
  if (place < 0) throw new TypeError(`The contract has no route ${method} ${path}`)
  const own = entries[place].segments
  const mayFit = ({ pieces }: Segment, at: number): boolean =>
    pieces.length > 1 || own[at].pieces.length > 1 || pieces[0] === own[at].pieces[0]
  return entries
    .slice(0, place)
    .map(({ segments }) => segments)
    .filter((segments) => segments.length === own.length && segments.every(mayFit))
}

/** The routes that have been through `expressPath`. */
const spelt = /* @__PURE__ */ new Set<string>()

/**
 * A route's path as Express must be given it. No string means the same to Express 4 and 5, so it is a pattern. Given the
 * contract too, it leaves `/users/me` to that route, even if `/users/:id` is mounted first.
 */
export function expressPath(route: Pick<Route, 'method' | 'path' | 'query' | 'queryStyles'>, api?: Api): RegExp {
  checkPath(route.path)
  checkQuery(route.path, route.query, route.queryStyles)
  const unreadable = paramNames(route.path).find((name) => /[>\u2028\u2029]/.test(name))
  if (unreadable)
    throw new TypeError(`${nameOf(route)}: Express cannot name a parameter ${quote(unreadable)}. Rename it`)
  const rivals = typeof api === 'object' ? rivalsOf(route, api) : []
  const start = `^${rivals.map((rival) => `(?!${patternOf(rival, () => '?:')})`).join('')}`
  const segments = segmentsOf(route.path)
  const pattern = new RegExp(start + patternOf(segments, () => ''))
  spelt.add(nameOf(route))
  // Express reads the names from `source`. A real group could not be named `user-id` or `1st`.
  return Object.defineProperty(pattern, 'source', { value: start + patternOf(segments, (name) => `?<${name}>`) })
}

/** Whether Express would take the path, as a string, for quite another. */
export const needsPattern = ({ path }: Partial<Route>): boolean => !!path && /[{#]/.test(path) && !pathMistake(path)

export const plainPathError = (route: Partial<Route>): TypeError =>
  new TypeError(
    `${nameOf(route)}: To Express, {name} and #label in a path mean something else. Mount the route at expressPath(route, api)`,
  )

/**
 * Mounted at such a string, a route would answer 404 and its middleware would never run. Express tells middleware
 * nothing of its path, but it reads the function's name as it mounts it, and by then the pattern must have been made.
 */
export function refusePlainPath(route: Partial<Route>, middleware: object): void {
  Object.defineProperty(middleware, 'name', {
    get() {
      if (spelt.has(nameOf(route))) return 'validate'
      throw plainPathError(route)
    },
  })
}
