import type { JsonObject } from '../../json/objects.ts'
import { quote } from '../../text/describe.ts'
import { answers, type Entry, isName, matches } from '../router.ts'
import { pairsOf, refuse } from './write-pairs.ts'

/** The encoded path. Throws for a value that would lead anywhere but to this route, or arrive as another. */
export function writePath({ route, segments }: Entry, entries: Entry[], params: unknown): string {
  const values = route.params ? Object.fromEntries(pairsOf(route.params, params)) : (params as JsonObject | undefined)
  const texts: string[] = []
  const encoded = segments.map(({ pieces, pattern }) => {
    const text = pieces.map((piece, index) => (isName(index) ? values?.[piece] : piece)).join('')
    texts.push(text)
    const encode = (piece: string, index: number): string => {
      if (!isName(index)) return encodeURI(piece)
      const value = values?.[piece]
      // URL parsers fold dot segments even when they are percent-encoded.
      const arrives = value && value === pattern.exec(text)?.[index + 1] && !/^\.\.?$|\p{Cs}/u.test(text)
      return arrives ? encodeURIComponent(value) : refuse(piece, value)
    }
    return pieces.map(encode).join('')
  })
  const reached = entries.find((other) => answers(other, route.method) && matches(other, texts)) as Entry
  // Routes that differ only in their labels have the same patterns.
  if (reached.segments.some(({ pattern }, index) => `${pattern}` !== `${segments[index].pattern}`)) {
    throw new TypeError(`${quote(texts.join('/'))} is the path of ${reached.name}`)
  }
  return encoded.join('/')
}
