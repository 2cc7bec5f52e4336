import { getHeapStatistics } from 'node:v8'
import { describe, expect, test } from 'vitest'
import * as runtime from '../../runtime/index.ts'
import jtdPackage from '../../runtime/jtd-package.ts'
import { ENGINES, thrownBy } from '../support/modules.ts'
import { ARRAYS, codesOf, collect, MB, OBJECTS, RECURSIVE } from './values.ts'

const { coerce, compilePath, JsonNumber, parseJson, parseStream, query, stringifyJson, strip, transform } = runtime

const PAST = [1001, 100_000]

test('the tests in this folder run under a capped heap', () => {
  expect(getHeapStatistics().heap_size_limit).toBeLessThan(512 * MB)
})

describe.each(ENGINES)('%s', (_engine, create) => {
  describe.each(RECURSIVE)('nesting through $form', ({ jtd, text }) => {
    const schema = create(jtd)

    test('1,000 levels pass every member', async () => {
      const json = text(1000)
      const value = JSON.parse(json)
      expect([schema.is(value), schema.validate(value)]).toEqual([true, []])
      expect(schema['~standard'].validate(value).issues).toBeUndefined()
      expect(schema.stringify(schema.parse(value))).toBe(json)
      expect(schema.stringify(schema.parseJson(json, { strict: true }))).toBe(json)
      expect(await collect(parseStream(schema, `[${json}]`, { format: 'array' }))).toHaveLength(1)
    })

    test.each(PAST)('%i levels fail every member', async (levels) => {
      const json = text(levels)
      const value = JSON.parse(json)
      const failures = [
        schema.validate(value),
        schema.safeParse(value).error.issues,
        schema.safeParseJson(json).error.issues,
        schema.safeParseJson(Buffer.from(json), { strict: true }).error.issues,
        schema['~standard'].validate(value).issues,
        thrownBy(() => schema.parse(value)).issues,
        thrownBy(() => schema.parseJson(json)).issues,
        thrownBy(() => schema.stringify(value)).issues,
        (await collect(parseStream(schema, json)).catch((error) => error)).issues,
        (await collect(parseStream(schema, `[${json}]`, { format: 'array' })).catch((error) => error)).issues,
        runtime.validate(jtd, value),
      ]
      expect(schema.is(value)).toBe(false)
      expect(jtdPackage.validate(jtd, value)).toHaveLength(1)
      for (const issues of failures) {
        expect(codesOf(issues)).toEqual(['too_deep'])
        expect(runtime.formatIssues(issues, { source: json })).toContain('1000 levels')
      }
    })
  })

  test.each([{}, { properties: {}, additionalProperties: true }])('the text members look inside %j', (jtd) => {
    const { parseJson, safeParseJson, stringify } = create(jtd)
    expect(stringify(parseJson(OBJECTS.text(1000)))).toBe(OBJECTS.text(1000))
    for (const json of PAST.map(OBJECTS.text)) {
      expect(codesOf(safeParseJson(json).error.issues)).toEqual(['too_deep'])
      expect(codesOf(thrownBy(() => stringify(JSON.parse(json))).issues)).toEqual(['too_deep'])
    }
  })

  test.each([{ type: 'string' }, { type: 'timestamp', metadata: { as: 'Date' } }])('100 issues of %j', (elements) => {
    const schema = create({ elements })
    const value = Array(200_000).fill(0)
    expect(schema.safeParse(value).error.issues).toHaveLength(100)
    expect(schema.safeParseJson(JSON.stringify(value)).error.issues).toHaveLength(100)
    expect(schema['~standard'].validate(value).issues).toHaveLength(100)
    expect(thrownBy(() => schema.stringify(value)).issues).toHaveLength(100)
    expect(schema.validate(value.slice(0, 5000))).toHaveLength(5000)
    expect(schema.validate(value, { maxErrors: 3 })).toHaveLength(3)
  })

  test('100 issues of strict text', () => {
    const text = `{${Array(100_000).fill('"a":1')}}`
    expect(create({}).safeParseJson(text, { strict: true }).error.issues).toHaveLength(100)
  })

  test('10,000 digits of a bigint', () => {
    const schema = create({ type: 'string', metadata: { as: 'bigint' } })
    expect(schema.stringify(schema.parse(`-${'9'.repeat(10_000)}`))).toHaveLength(10_003)
    for (const digits of ['9'.repeat(10_001), '9'.repeat(10_000_000)]) {
      expect(schema.safeParse(digits).error.message).toContain('10000 digits')
      expect(schema.safeParseJson(`"${digits}"`).error.message).toContain('10000 digits')
    }
    expect(thrownBy(() => schema.stringify(10n ** 10_000n)).message).toContain('10000 digits')
    const inNumber = create({ type: 'float64', metadata: { as: 'bigint' } })
    for (const text of ['1e999999999', '1e-999999999']) expect(inNumber.safeParseJson(text).success).toBe(false)
    expect(inNumber.parseJson('0e999999999')).toBe(0n)
  })

  test('one long string', () => {
    const fraction = '1'.repeat(10_000_000)
    const { safeParse } = create({ type: 'timestamp', metadata: { as: 'Date' } })
    expect(safeParse(`2016-12-31T23:59:60.${fraction}Z`).success).toBe(true)
    expect(safeParse(`2016-12-31T23:59:60.${fraction}😀`).error.message.length).toBeLessThan(100)
    expect(create({}).safeParseJson(`"😀${fraction}"`, { strict: true }).success).toBe(true)
    expect(create({}).safeParseJson(`a${fraction}😀`).error.message.length).toBeLessThan(120)
  })
})

describe.each([ARRAYS, OBJECTS])('without a schema object, through $form', ({ jtd, text }) => {
  const WALKS = {
    stringifyJson,
    coerce: (value) => coerce(jtd, value),
    strip: (value) => strip(jtd, value),
    query: (value) => query(value, '$..*'),
    first: compilePath('$..*').first,
    nodes: compilePath('$..*').nodes,
    comparison: (value) => query([[value, JSON.parse(text(2000))]], '$[?@[0] == @[1]]'),
  }

  test.each(Object.entries(WALKS))('%s', (_name, walk) => {
    expect(walk(JSON.parse(text(1000)))).toBeDefined()
    for (const levels of PAST) {
      const error = thrownBy(() => walk(JSON.parse(text(levels))))
      expect([error.name, error.message]).toEqual(['MaxDepthExceededError', expect.stringContaining('1000 levels')])
    }
  })

  test('parseJson', () => {
    expect(stringifyJson(parseJson(text(1000), { duplicateKeys: 'error' }))).toBe(text(1000))
    for (const levels of PAST) expect(thrownBy(() => parseJson(text(levels))).code).toBe('too_deep')
  })
})

test('10,000 digits of a bigint, without a schema', () => {
  expect(parseJson('9'.repeat(10_000), { numbers: 'bigint' })).toBe(10n ** 10_000n - 1n)
  expect(thrownBy(() => parseJson('9'.repeat(10_001), { numbers: 'bigint' })).code).toBe('too_large')
  expect(JsonNumber.of('1e9999').toBigInt()).toBe(10n ** 9999n)
  for (const text of ['1e10000', '1e999999999999']) expect(() => JsonNumber.of(text).toBigInt()).toThrow('10000 digits')
  expect(query([JsonNumber.of('1e999999999'), 1n], '$[?@ > 1e999999998]')).toHaveLength(1)
})

describe('transforms', () => {
  test.each([
    ['plain keys', '{"a":', '}', 1],
    ['merges', '{"@jdt.merge":{"a":', '}}', 2],
    ['lists of merges', '{"@jdt.merge":[{},{"a":', '}]}', 3],
    ['paths beside keys', '{"@jdt.path":"$","a":', '}', 1],
    ['selectors', '{"@jdt.merge":{"@jdt.path":"a","@jdt.value":{"a":', '}}}', 3],
  ])('nesting through %s', (_name, open, close, levelsEach) => {
    const spec = (times) => JSON.parse(`${open.repeat(times)}{"b":1}${close.repeat(times)}`)
    const most = Math.floor(999 / levelsEach)
    expect(JSON.stringify(transform(JSON.parse(OBJECTS.text(1000)), spec(most)))).toContain('"b":1')
    for (const times of [most + 1, 100_000]) {
      expect(() => transform({}, spec(times))).toThrow('The transform is cyclic, or nested deeper than 1000 levels')
    }
  })

  test.each(PAST)('a source of %i levels', (levels) => {
    expect(() => transform(JSON.parse(OBJECTS.text(levels)), {})).toThrow('The source is cyclic, or nested deeper')
  })
})

describe('JSONPath', () => {
  test.each([
    ['filters', (levels) => `$${'[?@'.repeat(levels)}${']'.repeat(levels)}`],
    ['parentheses', (levels) => `$[?${'!('.repeat(levels - 1)}@${')'.repeat(levels - 1)}]`],
    ['functions', (levels) => `$[?${'length('.repeat(levels - 1)}@${')'.repeat(levels - 1)} == 1]`],
  ])('nesting through %s', (_name, path) => {
    const value = JSON.parse(ARRAYS.text(1000))
    expect(compilePath(path(256)).nodes(value)).toHaveLength(query(value, path(256)).length)
    for (const levels of [257, 100_000]) {
      expect(thrownBy(() => query(value, path(levels)))).toBeInstanceOf(runtime.PathError)
      expect(() => transform({}, { '@jdt.remove': { '@jdt.path': path(levels) } })).toThrow('256 levels')
    }
  })

  test('length costs no stack', () => {
    const paths = [`$${'[0]'.repeat(100_000)}`, `$[${'1,'.repeat(100_000)}1]`, `$[?${'@.a||'.repeat(50_000)}@.a]`]
    for (const path of paths) expect(compilePath(path).nodes([1])).toEqual([])
    const name = 'ā😀'.repeat(6_000_000)
    for (const path of [`$.${name}`, `$['${name}']`]) expect(query({ [name]: 1 }, path)).toEqual([1])
  })
})
