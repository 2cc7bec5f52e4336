import { type AST, RegExpParser } from '@eslint-community/regexpp'
import { codePoints } from '../../../runtime/rules/limits/length.ts'
import { charactersOf } from './characters.ts'
import { clamp, type Range } from './limits.ts'
import type { Random } from './random.ts'

/** Characters that a text may have beyond the fewest that are allowed. */
const SPARE_LENGTH = 12

type Part = AST.Pattern | AST.Alternative | AST.Element

/** Writes texts along a pattern. Assertions are passed over, so the caller must test what it gets. */
export class PatternWriter {
  readonly #root: AST.Pattern
  readonly #lengths = new Map<Part, Range>()
  readonly #captured = new Map<Part, string>()
  readonly #random: Random
  #varied = false

  constructor(source: string, random: Random) {
    this.#root = new RegExpParser().parsePattern(source, 0, source.length, { unicode: true })
    this.#random = random
  }

  /** Aims at a length in the range. A `varied` text has punctuation too, where the pattern leaves the choice. */
  write(allowed: Range, varied: boolean): string {
    const possible = this.#lengthOf(this.#root)
    if (possible[0] > allowed[1]) return ''
    const least = clamp(allowed[0], possible)
    this.#captured.clear()
    this.#varied = varied
    return this.#textOf(
      this.#root,
      this.#random.integer(least, Math.min(least + SPARE_LENGTH, allowed[1], possible[1])),
    )
  }

  #textOf(part: Part, length: number): string {
    switch (part.type) {
      case 'Pattern':
      case 'Group':
      case 'CapturingGroup': {
        const missBy = (one: Part): number => Math.abs(clamp(length, this.#lengthOf(one)) - length)
        const least = part.alternatives.reduce((miss, one) => Math.min(miss, missBy(one)), Infinity)
        const text = this.#textOf(this.#random.pick(part.alternatives.filter((one) => missBy(one) === least)), length)
        this.#captured.set(part, text)
        return text
      }
      case 'Alternative':
        return this.#inRow(part.elements, length)
      case 'Quantifier': {
        const [shortest, longest] = this.#lengthOf(part.element)
        const fewest = length > 0 && longest ? Math.max(1, Math.ceil(length / longest)) : 0
        const most = Math.max(fewest, Math.floor(length / Math.max(shortest, 1)))
        const count = clamp(this.#random.integer(fewest, most), [shortest ? part.min : 0, part.max])
        return this.#inRow(Array(count).fill(part.element), length)
      }
      case 'Character':
        return String.fromCodePoint(part.value)
      case 'CharacterClass':
      case 'CharacterSet':
      case 'ExpressionCharacterClass':
        return this.#random.pick(charactersOf(part.raw, this.#varied)) ?? ''
      case 'Backreference':
        return [part.resolved].flat().reduce((text, group) => this.#captured.get(group) ?? text, '')
      case 'Assertion':
        return ''
    }
  }

  /** Gives each part a share of the length that leaves the later ones a share that they can take. */
  #inRow(parts: Part[], length: number): string {
    const later: Range[] = [[0, 0]]
    for (let index = parts.length - 1; index > 0; index--)
      later.push(add(later.at(-1) as Range, this.#lengthOf(parts[index])))
    let [text, left] = ['', length]
    for (const part of parts) {
      const [own, [least, most]] = [this.#lengthOf(part), later.pop() as Range]
      const piece = this.#textOf(part, this.#random.integer(clamp(left - most, own), clamp(left - least, own)))
      text += piece
      left -= codePoints(piece)
    }
    return text
  }

  #lengthOf(part: Part): Range {
    if (!this.#lengths.has(part)) this.#lengths.set(part, this.#measure(part))
    return this.#lengths.get(part) as Range
  }

  #measure(part: Part): Range {
    switch (part.type) {
      case 'Pattern':
      case 'Group':
      case 'CapturingGroup':
        return part.alternatives.map((one) => this.#lengthOf(one)).reduce(either)
      case 'Alternative':
        return part.elements.map((one) => this.#lengthOf(one)).reduce(add, [0, 0])
      case 'Quantifier': {
        const [shortest, longest] = this.#lengthOf(part.element)
        return [part.min && shortest * part.min, longest && part.max && longest * part.max]
      }
      case 'Assertion':
      case 'Backreference':
        return [0, 0]
      case 'Character':
      case 'CharacterClass':
      case 'CharacterSet':
      case 'ExpressionCharacterClass':
        return [1, 1]
    }
  }
}

const add = (one: Range, other: Range): Range => [one[0] + other[0], one[1] + other[1]]

const either = (one: Range, other: Range): Range => [Math.min(one[0], other[0]), Math.max(one[1], other[1])]
