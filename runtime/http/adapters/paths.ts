// A contract's path in the spelling of each framework's router, so that it means there what it does to `createHandler`.
import { quote } from '../../text/describe.ts'
import type { Api, Route } from '../api.ts'
import { checkApi } from '../check-api.ts'
import { paramNames, pathMistake } from '../check-path.ts'
import { checkQuery } from '../check-query.ts'
import { answers, entriesOf } from '../router.ts'

const isParam = (segment: string): boolean => segment[0] === ':'

function checkPath(path: string): void {
  // Both routers assign parameters to an object, where this one would be lost.
  const mistake = pathMistake(path) ?? (paramNames(path).includes('__proto__') && 'A parameter cannot be :__proto__')
  if (mistake) throw new TypeError(`Path ${quote(`${path}`)}: ${mistake}`)
}

/** A pattern for a character, plain or percent-encoded. It has no parenthesis that Express might count as a group. */
function anySpelling(character: string): string {
  const bytes = [...new TextEncoder().encode(character)].map((byte) => byte.toString(16).padStart(2, '0'))
  const encoded = `%${bytes.join('%')}`.replace(/[a-f]/g, (digit) => `[${digit}${digit.toUpperCase()}]`)
  const plain = /\w/.test(character) || bytes.length > 1 ? character : `\\x${bytes[0]}`
  return `(?:${plain}|${encoded})`
}

function patternOf(path: string, param: (name: string) => string): string {
  const segments = path
    .split('/')
    .map((part) => (isParam(part) ? param(part.slice(1)) : [...part].map(anySpelling).join('')))
  return `${segments.join('\\/')}$`
}

/** The paths that `createHandler` tries before this route's, and that may fit the same request. */
function rivalsOf({ method, path }: Pick<Route, 'method' | 'path'>, api: Api): string[] {
  checkApi(api)
  const entries = entriesOf(api).filter((entry) => answers(entry, method))
  const place = entries.findIndex(({ route }) => route.method === method && route.path === path)
  if (place < 0) throw new TypeError(`The contract has no route ${method} ${path}`)
  const own = path.split('/')
  const overlaps = (pattern: string[]): boolean =>
    pattern.length === own.length && pattern.every((part, at) => isParam(part) || isParam(own[at]) || part === own[at])
  return entries.slice(0, place).flatMap(({ route }) => (overlaps(route.path.split('/')) ? route.path : []))
}

/**
 * A route's path as Express must be given it. No string means the same to Express 4 and 5, so it is a pattern. Given the
 * contract too, it leaves `/users/me` to that route, even if `/users/:id` is mounted first.
 */
export function expressPath(route: Pick<Route, 'method' | 'path' | 'query'>, api?: Api): RegExp {
  checkPath(route.path)
  checkQuery(route.path, route.query)
  const rivals = typeof api === 'object' ? rivalsOf(route, api) : []
  const start = `^${rivals.map((path) => `(?!${patternOf(path, () => '[^/]+')})`).join('')}`
  const pattern = new RegExp(start + patternOf(route.path, () => '([^/]+)'))
  // Express reads the names from `source`. A real group could not be named `user-id` or `1st`.
  return Object.defineProperty(pattern, 'source', {
    value: start + patternOf(route.path, (name) => `(?<${name}>[^/]+)`),
  })
}

/** The path for Fastify, and the true name of each parameter that had to be given another there. */
export function fastifyPath(path: string): { url: string; trueNames: Map<string, string> } {
  checkPath(path)
  const taken = new Set(paramNames(path))
  const trueNames = new Map<string, string>()
  const segments = path.split('/').map((part) => {
    // A colon starts a parameter unless it is doubled, and a hyphen ends one.
    if (!isParam(part)) return part.replaceAll(':', '::')
    if (!part.includes('-')) return part
    let name = part.slice(1).replaceAll('-', '_')
    while (taken.has(name)) name += '_'
    taken.add(name)
    trueNames.set(name, part.slice(1))
    return `:${name}`
  })
  return { url: segments.join('/'), trueNames }
}
