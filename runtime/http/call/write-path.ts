import type { JsonObject } from '../../json/objects.ts'
import { quote } from '../../text/describe.ts'
import { answers, type Entry, isName, matches } from '../router.ts'
import { pairsOf, refuse } from './write-pairs.ts'

/** The encoded path. Throws for a value that would lead anywhere but to this route, or arrive as another. */
export function writePath({ route, segments }: Entry, entries: Entry[], params: unknown): string {
  const values = route.params ? Object.fromEntries(pairsOf(route.params, params)) : (params as JsonObject | undefined)
  const texts: string[] = []
  const encoded = segments.map(({ pieces, pattern }) => {
    const filled = pieces.map((piece, index) => (isName(index) ? values?.[piece] : piece))
    const text = filled.join('')
    texts.push(text)
    // URL parsers fold dot segments even when they are percent-encoded.
    const read = /^\.\.?$|\p{Cs}/u.test(text) ? null : pattern.exec(text)
    return filled
      .map((value, index) => {
        if (!isName(index)) return encodeURI(value)
        return value && value === read?.[index + 1] ? encodeURIComponent(value) : refuse(pieces[index], value)
      })
      .join('')
  })
  const reached = entries.find((other) => answers(other, route.method) && matches(other, texts)) as Entry
  // Routes that differ only in their labels are equally fixed.
  if (reached.segments.some(({ fixed }, index) => fixed > segments[index].fixed)) {
    throw new TypeError(`${quote(texts.join('/'))} is the path of ${reached.name}`)
  }
  return encoded.join('/')
}
