import { MAX_BIGINT_DIGITS } from '../limits.ts'
import { choose } from '../options.ts'
import { kind } from '../portable-error.ts'
import { decode, type JsonInput } from './decode.ts'
import { refuseDuplicate } from './duplicates.ts'
import { JsonNumber } from './json-number.ts'
import { COMMENT, type ReadOptions, readJson } from './read.ts'

export interface ParseJsonOptions {
  /** `'number'` (default), `'bigint'` for integers past 2^53, or `'text'` for a `JsonNumber` everywhere. */
  numbers?: 'number' | 'bigint' | 'text'
  /** `'last'` (default) keeps the last value of a key, as `JSON.parse` does. */
  duplicateKeys?: 'last' | 'error'
  /** Admits comments and trailing commas. */
  comments?: boolean
}

const NUMBER_READERS: Record<string, ReadOptions['number']> = {
  number: undefined,
  bigint(text, fail) {
    const value = Number(text)
    if (Math.abs(value) <= Number.MAX_SAFE_INTEGER || /[.e]/i.test(text)) return value
    if (text.length - (value < 0 ? 1 : 0) > MAX_BIGINT_DIGITS) {
      fail(`An integer has more than ${MAX_BIGINT_DIGITS} digits`, 'too_large')
    }
    return BigInt(text)
  },
  text: (text) => new JsonNumber(text, kind),
}

/** Reads JSON text or bytes, with exact numbers on request. Throws `JsonSyntaxError`. */
export function parseJson(input: JsonInput, { numbers, duplicateKeys, comments }: ParseJsonOptions = {}): unknown {
  return readJson(decode(input), {
    number: NUMBER_READERS[choose('numbers', numbers, ['number', 'bigint', 'text'])],
    onValue: choose('duplicateKeys', duplicateKeys, ['last', 'error']) === 'error' ? refuseDuplicate : undefined,
    comments: comments ? COMMENT : undefined,
  })
}
