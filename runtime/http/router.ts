import type { Api, Route } from './api.ts'

/** What stands between two slashes of a route's path. */
export interface Segment {
  /** Text at the even places, and a parameter's name between each two. */
  pieces: string[]
  /** For the decoded segment, with a group for each piece. */
  pattern: RegExp
  /** A segment with more fixed text is tried first. */
  fixed: number
}

export interface Entry {
  name: string
  route: Route
  segments: Segment[]
}

/** Whether the piece at this index is a parameter's name. */
export const isName = (index: number): boolean => index % 2 > 0

function segmentOf(written: string): Segment {
  const template = written[0] === ':' ? `{${written.slice(1)}}` : written
  const pieces = template.split(/[{}]/)
  // A later parameter cannot hold the text before it, so a value has one reading, which is found in linear time.
  const groups = pieces
    .map((piece) => piece.replace(/\W/g, '\\$&'))
    .map((text, index, texts) =>
      isName(index) ? `(${index > 1 ? `(?:(?!${texts[index - 1]}).)` : '.'}+)` : `(${text})`,
    )
  const fixed = pieces.length > 1 ? template.replace(/{.*?}/g, '').length : Infinity
  return { pieces, pattern: new RegExp(`^${groups.join('')}$`, 's'), fixed }
}

/** A label, from `#` on, is no part of them. */
export const segmentsOf = (path: string): Segment[] => path.split('#')[0].split('/').map(segmentOf)

/** Whether a route answers a method. A GET route answers HEAD too (RFC 9110, section 9.3.2). */
export const answers = ({ route }: Entry, method: string): boolean =>
  route.method === method || (method === 'HEAD' && route.method === 'GET')

/** Negative if `left` is tried first. */
const byPrecedence = (left: Entry, right: Entry): number =>
  // No request fits paths of two lengths, but sorting needs an order between them.
  right.segments.length - left.segments.length ||
  right.segments.map(({ fixed }, index) => fixed - left.segments[index].fixed).find(Boolean) ||
  Number(right.route.method === 'HEAD') - Number(left.route.method === 'HEAD')

/** The routes in the order to try them: from the left, fixed text beats a parameter. Then HEAD beats GET. */
export function entriesOf(api: Api): Entry[] {
  return Object.entries(api)
    .map(([name, route]) => ({ name, route, segments: segmentsOf(route.path) }))
    .sort(byPrecedence)
}

/** Whether the decoded segments are a path of this route. */
export const matches = ({ segments }: Entry, texts: string[]): boolean =>
  segments.length === texts.length && segments.every(({ pattern }, index) => pattern.test(texts[index]))
