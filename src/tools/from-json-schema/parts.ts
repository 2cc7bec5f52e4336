import { isObject } from '../../../runtime/json/objects.ts'
import type { Reading } from './context.ts'
import { isUnconstrained, type Keyword, type Keywords, readKeywords } from './keywords.ts'
import { kindOf, typeAdmits } from './kinds.ts'
import { type Refs, unresolved } from './refs.ts'
import type { Source } from './source.ts'
import type { Warnings } from './warnings.ts'

/** The values that a schema lists, each once. */
export type Values = Map<string, { value: unknown; description?: string }>

/** One schema, without those that it applies through `$ref`, `allOf`, `anyOf` and `oneOf`. */
export interface Part {
  source: Source
  keywords: Keywords
  /** What its `$ref` names. */
  target?: Source
  /** A value must be in each of these. */
  lists: Values[]
  /** Its `anyOf` and `oneOf`, but for those that only list values. */
  choices: Source[]
}

/** Reads each schema once. */
export class Parts {
  readonly #parts = new Map<Source, Part>()
  readonly #refs: Refs
  readonly #warnings: Warnings
  readonly #reading: Reading

  constructor(refs: Refs, warnings: Warnings, reading: Reading) {
    this.#refs = refs
    this.#warnings = warnings
    this.#reading = reading
  }

  get size(): number {
    return this.#parts.size
  }

  of(source: Source): Part {
    const part = this.#parts.get(source) ?? this.#read(source)
    this.#parts.set(source, part)
    return part
  }

  #read(source: Source): Part {
    const keywords = this.#keywordsOf(source)
    const part: Part = { source, keywords, target: this.#targetOf(source, keywords), lists: [], choices: [] }
    if (keywords.enum) part.lists.push(valuesOf(keywords.enum.map((value) => ({ value }))))
    if ('const' in keywords) part.lists.push(valuesOf([{ value: keywords.const }]))
    if (isUnconstrained(keywords.not)) part.lists.push(new Map())
    for (const name of ['oneOf', 'anyOf'] as const) {
      if (!keywords[name]) continue
      const listed = source.at(name).children.map((member) => this.#listedBy(member))
      if (listed.every((values) => values !== undefined)) part.lists.push(valuesOf(listed.flat()))
      else part.choices.push(source.at(name))
    }
    return part
  }

  #keywordsOf(source: Source): Keywords {
    return readKeywords(source, this.#warnings, this.#reading)
  }

  #targetOf(source: Source, { $ref }: Keywords): Source | undefined {
    if ($ref === undefined) return undefined
    const target = this.#refs.resolve($ref, source)
    if (target) return target
    this.#warnings.add('unresolvedRef', source.at('$ref'), unresolved($ref))
    return undefined
  }

  /** A union of constants is how JSON Schema describes each value of an enum. */
  #listedBy(member: Source): { value: unknown; description?: string }[] | undefined {
    const { type, ...others } = this.#keywordsOf(member)
    const [name, another] = Object.keys(others)
    const values = name === 'const' ? [others.const] : others.enum
    if (another || !values) return undefined
    const { description, title } = isObject(member.value) ? member.value : {}
    const text = [description, title].find((text) => typeof text === 'string')
    return values.filter((value) => typeAdmits(type, kindOf(value))).map((value) => ({ value, description: text }))
  }
}

/** Every use of a keyword among some parts, with its place. */
export function usesOf<Name extends Keyword>(
  parts: readonly Part[],
  name: Name,
): { value: NonNullable<Keywords[Name]>; at: Source }[] {
  return parts.flatMap(({ keywords, source }) => {
    const value = keywords[name]
    return value === undefined || value === null ? [] : [{ value, at: source.at(name) }]
  })
}

/** Arrays and objects are told apart by kind alone, which is all that JTD can say of a listed one. */
function valuesOf(entries: { value: unknown; description?: string }[]): Values {
  const keyOf = (value: unknown): string => (typeof value === 'object' ? kindOf(value) : JSON.stringify(value))
  return new Map(entries.map((entry) => [keyOf(entry.value), entry]))
}
