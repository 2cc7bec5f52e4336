import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { JsonNumber, ValidationError } from '../../runtime/index.ts'
import { nearMisses, schemas, validValues } from '../support/arbitraries.ts'
import { ENGINES, thrownBy } from '../support/modules.ts'

const NOTE = {
  properties: { title: { type: 'string' }, scores: { elements: { type: 'float64' } } },
  optionalProperties: { extra: {}, author: { optionalProperties: { name: { type: 'string' } } } },
}
const note = { title: 'café', scores: [1] }

describe.each(ENGINES)('%s', (_, make) => {
  const { parseJson, safeParseJson, stringify } = make(NOTE)
  const issuesOf = (input, options) => safeParseJson(input, options).error?.issues ?? []

  test('takes a string, UTF-8, or UTF-16 with a mark', () => {
    const text = `\ufeff${JSON.stringify(note)}`
    const utf16 = Buffer.from(text, 'utf16le')
    const inputs = [text, Buffer.from(text), new TextEncoder().encode(text).buffer, utf16, Buffer.from(utf16).swap16()]
    for (const input of inputs) expect(parseJson(input)).toEqual(note)
  })

  test('each issue has the position of its value', () => {
    const text = '{\n  "scores": [1,\n    "2", 1e999],\n  "author": { "nmae": 1 }\n}'
    expect(issuesOf(text).map(({ code, line, column }) => [code, line, column])).toEqual([
      ['missing_property', 1, 1],
      ['invalid_type', 3, 5],
      ['invalid_type', 3, 10],
      ['unknown_property', 4, 23],
    ])
    expect(() => parseJson(text)).toThrow('scores.1: Expected float64, found "2" (line 3, column 5)')
  })

  test.each([
    ['', 'empty', 1, 1],
    [' \n', 'empty', 2, 1],
    ['\n<!DOCTYPE html>', 'HTML', 2, 1],
    ['{"title": "a"\n "scores"', 'Expected ","', 2, 2],
    [Buffer.from('{\n"\xef\xbf\xbd": "\xe9"}', 'latin1'), 'invalid bytes', 2, 7],
    [Buffer.from([0xff, 0xfe, 0x22, 0, 0, 0xd8, 0x22, 0]), 'UTF-16LE', 1, 2],
  ])('malformed input is one issue: %j', (input, words, line, column) => {
    expect(issuesOf(input)).toMatchObject([{ message: expect.stringContaining(words), line, column, path: [] }])
  })

  test('the open parts of a schema keep the limits too', () => {
    const withExtra = (extra) => `{"title":"","scores":[],"extra":${extra}}`
    const nested = (levels) => '['.repeat(levels) + ']'.repeat(levels)
    expect(issuesOf(withExtra('{"a":[-1e999]}'))).toMatchObject([{ path: ['extra', 'a', 0], column: 39 }])
    expect(issuesOf(withExtra(nested(999)))).toEqual([])
    expect(issuesOf(withExtra(nested(1000)))).toMatchObject([{ code: 'too_deep' }])
    expect(make({ properties: {}, additionalProperties: true }).safeParseJson('{"a":1e999}').success).toBe(false)
  })

  test.each([
    ['{"title":"a","scores":[],"title":"b"}', 'duplicate_key', ['title'], 26],
    ['{"title":"\\ud800","scores":[]}', 'lone_surrogate', ['title'], 10],
    ['{"title":"","scores":[],"extra":{"\\udc00":1}}', 'lone_surrogate', ['extra', '\udc00'], 34],
    ['{"title":"","scores":[9007199254740993]}', 'rounded_integer', ['scores', 0], 23],
  ])('strict refuses %s', (text, code, path, column) => {
    expect(issuesOf(text)).toEqual([])
    expect(issuesOf(text, { strict: true })).toMatchObject([{ code, path, line: 1, column }])
  })

  test('strict accepts what loses nothing', () => {
    expect(issuesOf('{"title":"\\ud83d\\ude00","scores":[9007199254740992,1e300,0.1]}', { strict: true })).toEqual([])
  })

  const cycle = {}
  cycle.self = cycle
  class Author {
    name = 'Ada'
    toJSON = undefined
  }
  class Disguised {
    toJSON() {
      return 'text'
    }
  }

  test.each([
    ['a missing field', { title: undefined }, ['title']],
    ['Infinity', { scores: [Infinity] }, ['scores', 0]],
    ['a hole', { scores: Array(1) }, ['scores', 0]],
    ['NaN in an open part', { extra: { a: NaN } }, ['extra', 'a']],
    ['undefined in an open array', { extra: [undefined] }, ['extra', 0]],
    ['an invalid Date', { extra: new Date(NaN) }, ['extra']],
    ['a Map', { extra: new Map() }, ['extra']],
    ['a function', { extra: () => {} }, ['extra']],
    ['a JsonNumber', { extra: JsonNumber.of('9007199254740993') }, ['extra']],
    ['a bigint', { extra: 1n }, ['extra']],
    ['a cycle', { extra: cycle }, ['extra', ...Array(999).fill('self')]],
    ['an unknown key', { author: new Author() }, ['author', 'toJSON']],
    ['what an object’s toJSON writes', { author: new Disguised() }, ['author']],
    ['what an array’s toJSON writes', { scores: Object.assign([], { toJSON: () => 1 }) }, ['scores']],
  ])('stringify refuses %s', (_, change, path) => {
    const error = thrownBy(() => stringify({ ...note, ...change }))
    expect(error).toBeInstanceOf(ValidationError)
    expect(error.issues[0].path).toEqual(path)
  })

  test('stringify writes what JSON can hold', () => {
    expect(stringify({ ...note, author: undefined, extra: { at: new Date(0), gone: undefined } })).toBe(
      '{"title":"café","scores":[1],"extra":{"at":"1970-01-01T00:00:00.000Z"}}',
    )
    expect(() => make({}).stringify(undefined)).toThrow(ValidationError)
  })

  test('in an open part, toJSON is given its key and may write null', () => {
    const extra = { key: { toJSON: (key) => key.toUpperCase() }, none: { toJSON: () => null } }
    for (const value of [
      { ...note, extra },
      { ...note, extra: extra.key },
    ]) {
      expect(stringify(value)).toBe(JSON.stringify(value))
    }
  })

  test('text and values agree, and make the round trip', () => {
    const withoutPositions = ({ success, data, error }) =>
      success ? { data } : error.issues.map(({ line, column, ...issue }) => issue)
    for (const [seed, jtd] of fc.sample(schemas, { seed: 3, numRuns: 200 }).entries()) {
      const schema = make(jtd)
      const pairs = validValues(jtd).chain((valid) => fc.tuple(fc.constant(valid), nearMisses(valid)))
      for (const [valid, changed] of fc.sample(pairs, { seed, numRuns: 10 })) {
        expect(schema.parseJson(schema.stringify(valid))).toEqual(valid)
        const text = JSON.stringify(changed, null, 1)
        const result = schema.safeParseJson(text)
        expect(withoutPositions(result)).toEqual(withoutPositions(schema.safeParse(JSON.parse(text))))
        for (const { line } of result.error?.issues ?? []) expect(line).toBeGreaterThan(0)
      }
    }
  })
})
