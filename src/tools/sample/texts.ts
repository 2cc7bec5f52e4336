import type { Constraint } from '../../../runtime/rules/constraints.ts'
import { codePoints } from '../../../runtime/rules/limits/length.ts'
import type { Format } from '../../../runtime/rules/rules.ts'
import { clamp, limitsOf, type Range, rangeOf } from './limits.ts'
import { PatternWriter } from './pattern.ts'
import type { Random } from './random.ts'
import { timestamp, word, words } from './scalars.ts'

const MAX_LENGTH = 1_000_000
const LETTERS = [...'abcdefghijklmnopqrstuvwxyz0123456789']

/** Draws a value that may meet the rules. A `varied` one reads less well, and repeats less often. */
export type Proposer = (varied: boolean) => unknown

/** Ways to come by a string for the constraints, the best first. */
export function textProposers(constraints: Constraint[], random: Random, isDigits: boolean): Proposer[] {
  const [min, max] = rangeOf(constraints, 'minLength', 'maxLength')
  if (min > MAX_LENGTH) return [() => '']
  const lengths: Range = [min, Math.min(max, MAX_LENGTH)]
  const format = limitsOf(constraints, 'format').at(-1)
  const plain = (varied: boolean): string => {
    if (format) return FORMATS[format](random, lengths, varied)
    if (isDigits) return drawn([...'123456789'], clamp(random.integer(1, 18), lengths), random)
    return varied ? drawn(LETTERS, clamp(random.integer(0, 12), lengths), random) : prose(lengths, random)
  }
  const matching = limitsOf(constraints, 'pattern').flatMap((source): Proposer[] => {
    const writer = new PatternWriter(source, random)
    return [
      (varied) => writer.write(lengths, varied),
      // A pattern may be about one end only, and leave the rest to a format or a length.
      (varied) => spliced(writer.write([0, lengths[1]], varied), source, plain(varied), min, random),
    ]
  })
  return format ? [plain, ...matching] : [...matching, plain]
}

/** The match in place of the start or the end of the text, unless its pattern holds both ends. */
function spliced(match: string, source: string, text: string, min: number, random: Random): string {
  const [holdsStart, holdsEnd] = [source.startsWith('^'), source.endsWith('$')]
  if (holdsStart && holdsEnd) return match
  const kept = random.integer(clamp(min - codePoints(match), [0, text.length]), text.length)
  return holdsEnd || (!holdsStart && random.chance(0.5))
    ? text.slice(0, kept) + match
    : match + text.slice(text.length - kept)
}

const drawn = (characters: string[], length: number, random: Random): string =>
  Array.from({ length }, () => random.pick(characters)).join('')

function prose([min, max]: Range, random: Random): string {
  let text = words(random)
  while (text.length < min) text += ` ${word(random)}`
  return text.slice(0, max).replace(/ $/, 's')
}

/** A name, in the first frame that leaves room for it. */
function framed(frames: [before: string, after: string][]): (typeof FORMATS)[Format] {
  return (random, lengths, varied) => {
    const [before, after] = frames.find((frame) => frame.join('').length < lengths[1]) ?? frames[0]
    const room = lengths.map((length) => Math.max(length - before.length - after.length, 1))
    const start = varied ? drawn(LETTERS, 8, random) : word(random).replace('é', 'e')
    return before + (start + drawn(LETTERS, Math.max(room[0] - start.length, 0), random)).slice(0, room[1]) + after
  }
}

// The hosts are reserved for examples, or under no top-level domain.
const FORMATS: Record<Format, (random: Random, lengths: Range, varied: boolean) => string> = {
  email: framed([
    ['', '@example.com'],
    ['', '@a.test'],
    ['', '@a.b'],
  ]),
  uri: framed([
    ['https://example.com/', ''],
    ['http://a.test/', ''],
    ['a:', ''],
  ]),
  uuid: (random) => 'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, () => random.integer(0, 15).toString(16)),
  date: (random) => timestamp(random).slice(0, 10),
}
