import type { Contract } from '../index.ts'

/** A document's text stays on its line. */
const oneLine = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]/gu, ' ')

/** Plain text that lists each place where the output says less than the document. `mark` is its first line. */
export function printReport({ losses }: Contract, mark: string): string {
  const sections = losses.map(({ message, places }) => [`${message}:`, ...places.map((place) => `  ${place}`)])
  const paragraphs = [[mark], ...(sections.length ? sections : [['Nothing was loosened or left out.']])]
  return `${paragraphs.map((lines) => lines.map(oneLine).join('\n')).join('\n\n')}\n`
}
