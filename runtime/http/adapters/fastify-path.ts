// A contract's path in the spelling of Fastify's router, so that it means there what it does to `createHandler`.
import type { Route } from '../api.ts'
import { labelOf, paramNames } from '../check-path.ts'
import { isName, type Segment, segmentsOf } from '../router.ts'
import { checkPath, nameOf } from './parts.ts'

/** Whether the segment has both text and a parameter. */
const isMixed = ({ pieces }: Segment): boolean =>
  pieces.length > 1 && pieces.some((piece, index) => piece && !isName(index))

export const hasMixedSegment = (path: string): boolean => segmentsOf(path).some(isMixed)

/** The router looks for parentheses, colons and slashes even inside a pattern. */
const escaped = (text: string): string =>
  text.replace(/\W/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)

/** The path for Fastify, and the true name of each parameter that had to be given another there. */
export function fastifyPath(path: string): { url: string; trueNames: Map<string, string> } {
  checkPath(path)
  const taken = new Set(paramNames(path))
  const trueNames = new Map<string, string>()
  const plainName = (trueName: string): string => {
    let name = trueName.replace(/\W/g, '_')
    if (name === trueName) return name
    while (taken.has(name) || name === '__proto__') name += '_'
    taken.add(name)
    trueNames.set(name, trueName)
    return name
  }
  const spell = (segment: Segment): string[] =>
    segment.pieces.map((piece, index, pieces) => {
      // A colon starts a parameter unless it is doubled.
      if (!isName(index)) return piece.replaceAll(':', '::')
      const pattern = index > 1 ? `((?:(?!${escaped(pieces[index - 1])})[^])+)` : '([^]+)'
      return `:${plainName(piece)}${isMixed(segment) ? pattern : ''}`
    })
  const segments = segmentsOf(path).map((segment) => spell(segment).join(''))
  return { url: segments.join('/'), trueNames }
}

const shapeOf = ({ pieces }: Segment): string => pieces.filter((_piece, index) => !isName(index)).join('{}')

/** False if no text fits both segments. */
function mayOverlap(left: Segment, right: Segment): boolean {
  if (left.pieces.length === 1) return right.pattern.test(left.pieces[0])
  if (right.pieces.length === 1) return left.pattern.test(right.pieces[0])
  const [starts, ends] = [0, -1].map((at) => [left, right].map(({ pieces }) => pieces.at(at) as string))
  return (
    (starts[0].startsWith(starts[1]) || starts[1].startsWith(starts[0])) &&
    (ends[0].endsWith(ends[1]) || ends[1].endsWith(ends[0]))
  )
}

export interface Mounted {
  route: Route
  segments: Segment[]
}

/** Throws if a request could fit both routes, and Fastify might not choose the one that `createHandler` does. */
export function refuseRivals({ route, segments }: Mounted, other: Mounted): void {
  if (segments.length !== other.segments.length) return
  if (!segments.every((segment, at) => mayOverlap(segment, other.segments[at]))) return
  const fork = segments.findIndex((segment, at) => shapeOf(segment) !== shapeOf(other.segments[at]))
  const [name, rival] = [nameOf(route), nameOf(other.route)]
  if (fork < 0 && labelOf(route.path) !== labelOf(other.route.path)) {
    throw new TypeError(`${name}: A #label is never sent, so Fastify cannot tell this from ${rival}. Mount one of them`)
  }
  if (fork >= 0 && isMixed(segments[fork]) && isMixed(other.segments[fork])) {
    throw new TypeError(
      `${name}: A path may fit ${rival} too, and Fastify does not choose as the contract does. Serve both with createHandler`,
    )
  }
}
