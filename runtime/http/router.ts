import type { Api, Route } from './api.ts'

export interface Entry {
  name: string
  route: Route
  /** The path, split at its slashes. */
  pattern: string[]
}

export const isParam = (segment: string): boolean => segment[0] === ':'

/** Whether a route answers a method. A GET route answers HEAD too (RFC 9110, section 9.3.2). */
export const answers = ({ route }: Entry, method: string): boolean =>
  route.method === method || (method === 'HEAD' && route.method === 'GET')

/** Negative if `left` is tried first. */
function byPrecedence(left: Entry, right: Entry): number {
  const shared = Math.min(left.pattern.length, right.pattern.length)
  for (let index = 0; index < shared; index++) {
    const isLeftParam = isParam(left.pattern[index])
    if (isLeftParam !== isParam(right.pattern[index])) return isLeftParam ? 1 : -1
  }
  // No request fits both of these, but sorting needs an order between them.
  const byLength = right.pattern.length - left.pattern.length
  return byLength || Number(right.route.method === 'HEAD') - Number(left.route.method === 'HEAD')
}

/** The routes in the order to try them: from the left, a fixed segment beats a parameter. Then HEAD beats GET. */
export function entriesOf(api: Api): Entry[] {
  return Object.entries(api)
    .map(([name, route]) => ({ name, route, pattern: route.path.split('/') }))
    .sort(byPrecedence)
}

/** Whether the decoded segments are a path of this route. */
export const matches = ({ pattern }: Entry, segments: string[]): boolean =>
  pattern.length === segments.length &&
  pattern.every((part, index) => (isParam(part) ? segments[index] !== '' : part === segments[index]))
