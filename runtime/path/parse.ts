// RFC 9535, sections 2.2 to 2.5.
import { describe } from '../text/describe.ts'
import type { Segment } from './evaluate.ts'
import { parseFilter } from './parse-filter.ts'
import { Scanner } from './scanner.ts'
import { type Key, type Selector, selectChildren, selectKey, selectSlice } from './selectors.ts'

/** A path's segments, or throws `PathError`. `name` widens what may follow a dot. */
export function parsePath(path: string, name?: RegExp): Segment[] {
  if (typeof path !== 'string') throw new TypeError(`Expected a JSONPath, found ${describe(path)}`)
  const scanner = new Scanner(path, name)
  if (!scanner.take(/\$/y)) scanner.expected('"$"')
  const segments = parseSegments(scanner)
  if (scanner.offset < path.length) scanner.expected('"." or "["')
  return segments
}

export function parseSegments(scanner: Scanner): Segment[] {
  const segments: Segment[] = []
  for (;;) {
    const opener = scanner.take(/[ \t\n\r]*(\.\.\[|\.\.?|\[)/y)
    if (!opener) return segments
    const descends = opener.includes('..')
    const choices = opener.endsWith('[')
      ? scanner.inside(']', () => scanner.list(/,/y, parseSelector))
      : [scanner.take(/\*/y) ? selectChildren() : (scanner.take(scanner.name) ?? scanner.expected('a name or "*"'))]
    const selectors = choices.map((choice) => (typeof choice === 'function' ? choice : selectKey(choice)))
    const union: Selector = (value, found, run, keys) => {
      for (const select of selectors) select(value, found, run, keys)
    }
    const [first] = choices
    const key = descends || selectors[1] || typeof first === 'function' ? undefined : first
    segments.push({ select: selectors[1] ? union : selectors[0], descends, key })
  }
}

function parseSelector(scanner: Scanner): Selector | Key {
  if (scanner.take(/\*/y)) return selectChildren()
  if (scanner.takeSpaced(/\?/y)) return selectChildren(parseFilter(scanner))
  // Goessner's one script expression, which the RFC writes as a negative index.
  if (scanner.take(/\( *@\.length *- *(?=[1-9])/y)) return -scanner.inside(')', () => scanner.integer() as number)
  const name = scanner.string()
  if (name !== undefined) return name
  const start = scanner.integer()
  if (!scanner.takeSpaced(/:/y)) return start ?? scanner.expected('a selector')
  const end = scanner.integer()
  return selectSlice(start, end, scanner.takeSpaced(/:/y) ? scanner.integer() : undefined)
}
