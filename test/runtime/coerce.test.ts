import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { coerce, createSchema, MaxDepthExceededError, strip } from '../../runtime/index.ts'
import { nearMisses, schemas, validValues } from '../support/arbitraries.ts'

describe('coerce', () => {
  test.each([
    ['007', '7'],
    ['-.50', '-0.50'],
    ['00.5', '0.5'],
    ['0', '0'],
    ['-00e1', '-0e1'],
  ])('%s is the exact number %s', (text, digits) => {
    expect(coerce({ type: 'float64', metadata: { as: 'JsonNumber' } }, text).text).toBe(digits)
  })

  const search = createSchema({
    definitions: { count: { type: 'uint16' } },
    properties: { page: { ref: 'count' }, ids: { elements: { ref: 'count' } } },
    optionalProperties: {
      text: { type: 'string' },
      exact: { type: 'boolean' },
      ratio: { type: 'float64', nullable: true },
      sort: { enum: ['new', '1'] },
      after: { type: 'float64', metadata: { as: 'bigint' } },
      since: { type: 'timestamp', metadata: { as: 'Date' } },
    },
  })
  const fromQuery = (text, options) => coerce(search, new URLSearchParams(text), options)

  test('a query, a form and a record give the same value', () => {
    const query = new URLSearchParams('page=2&ids=1&ids=007&text=12&exact=on&ratio=.5&sort=1')
    const form = new FormData()
    for (const [key, value] of query) form.append(key, value)
    for (const input of [query, form, { ...Object.fromEntries(query), ids: ['1', '007'] }]) {
      expect(search.parse(coerce(search, input))).toEqual({
        page: 2,
        ids: [1, 7],
        text: '12',
        exact: true,
        ratio: 0.5,
        sort: '1',
      })
    }
  })

  test('rich values stay exact', () => {
    expect(search.parse(fromQuery('page=1&ids=1&after=9007199254740993&since=1970-01-01T00:00:00Z'))).toMatchObject({
      ids: [1],
      after: 9007199254740993n,
      since: new Date(0),
    })
  })

  test.each(['', ' ', '0x10', '1,5', '1 ', 'Infinity', '1e999', 'null'])('%j does not become a number', (page) => {
    expect(coerce(search, { page })).toEqual({ page })
  })

  test('a blank field is null if it may be, absent if optional, and text where text is meant', () => {
    expect(fromQuery('ratio=&exact=&sort=&after=&since=&text=')).toEqual({ ratio: null, text: '' })
  })

  test('what does not fit is left for parse to report', () => {
    expect(fromQuery('page=1&page=2&exact=maybe&other=1')).toEqual({ page: ['1', '2'], exact: 'maybe', other: '1' })
    expect(Object.keys(fromQuery('__proto__=1&constructor=2'))).toEqual(['__proto__', 'constructor'])
    expect(fromQuery('', { fillArrays: true })).toEqual({ ids: [] })
  })

  test('maps, variants, nested records and the environment', () => {
    const variant = { properties: { limits: { values: { type: 'uint8' } } } }
    const input = Object.freeze({ k: 'a', limits: Object.freeze({ x: '1' }) })
    expect(coerce({ discriminator: 'k', mapping: { a: variant } }, input)).toEqual({ k: 'a', limits: { x: 1 } })
    process.env.JTD_TEST_PORT = '8080'
    const settings = createSchema({ properties: { JTD_TEST_PORT: { type: 'uint16' } } })
    expect(settings.parse(strip(settings, coerce(settings, process.env)))).toEqual({ JTD_TEST_PORT: 8080 })
  })
})

describe('strip', () => {
  test('shows nothing that toJSON hides', () => {
    class Account {
      password = 'secret'
      toJSON(key) {
        return { name: key, unknown: true }
      }
    }
    const account = { properties: { name: { type: 'string' } }, optionalProperties: { password: { type: 'string' } } }
    const schema = createSchema({ elements: account })
    expect(schema.stringify(strip(schema, [new Account()]))).toBe('[{"name":"0"}]')
  })

  test('removes the unknown keys and nothing else', () => {
    for (const [seed, jtd] of fc.sample(schemas, { seed: 4, numRuns: 200 }).entries()) {
      const schema = createSchema(jtd)
      const pairs = validValues(jtd).chain((valid) => fc.tuple(fc.constant(valid), nearMisses(valid)))
      for (const [valid, changed] of fc.sample(pairs, { seed, numRuns: 10 })) {
        const before = JSON.stringify(changed)
        const others = schema.validate(changed).filter(({ code }) => code !== 'unknown_property')
        expect(JSON.stringify(strip(schema, valid))).toBe(JSON.stringify(valid))
        expect(schema.validate(strip(schema, changed))).toEqual(others)
        expect(JSON.stringify(changed)).toBe(before)
      }
    }
  })
})

test.each([coerce, strip])('%o ends on cycles and loops of refs', (convert) => {
  const cycle = []
  cycle.push(cycle, cycle)
  const list = { definitions: { list: { elements: { ref: 'list' } } }, ref: 'list' }
  expect(() => convert(list, cycle)).toThrow('1000 levels')
  expect(() => convert({ definitions: { a: { ref: 'a' } }, ref: 'a' }, {})).toThrow(MaxDepthExceededError)
})
