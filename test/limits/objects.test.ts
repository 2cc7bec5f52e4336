// Values that did not come from JSON, through every function that takes a value.
import { describe, expect, test } from 'vitest'
import * as runtime from '../../runtime/index.ts'
import { ENGINES, thrownBy } from '../support/modules.ts'
import { ARRAYS, codesOf, OBJECTS } from './values.ts'

const { coerce, compilePath, query, resolvePointer, stringifyJson, strip, transform } = runtime

const DATE = { type: 'timestamp', metadata: { as: 'Date' } }
const NOON = '2026-01-31T12:00:00.000Z'

/** As long as an array can be. It throws rather than let a walk over its holes hang the test. */
function sparse(items) {
  let steps = 0
  const counted = (trap) => (array, key) => {
    if (++steps > 10_000) throw new Error('The holes are being walked')
    return Reflect[trap](array, key)
  }
  return new Proxy(Object.assign(Array(2 ** 32 - 1), items), { get: counted('get'), has: counted('has') })
}

function cycles() {
  const [array, object] = [[], {}]
  array.push(array, array)
  return [
    [ARRAYS.jtd, array],
    [OBJECTS.jtd, Object.assign(object, { a: object, b: object })],
  ]
}

class Instance {
  get inherited() {
    return 1
  }
}

const STAND_INS = [
  ['frozen', Object.freeze],
  ['prototype-less', (value) => (Array.isArray(value) ? value : Object.assign(Object.create(null), value))],
  ['class instances', (value) => (Array.isArray(value) ? value : Object.assign(new Instance(), value))],
]

const remade = (text, remake) => JSON.parse(text, (_key, value) => (typeof value === 'object' ? remake(value) : value))

const FOREIGN = [new Date(0), new Map([['a', 1]]), new Set([1]), new Uint8Array(2), /a/, () => {}, Symbol('a'), 1n]

describe.each(ENGINES)('%s', (_engine, create) => {
  test.each(STAND_INS)('objects that are %s work as plain ones do', (_name, remake) => {
    const text = `{"list":[{"at":"${NOON}","n":1}],"map":{"a":{"b":2}}}`
    const item = { properties: { at: DATE, n: { type: 'uint8' } } }
    const jtd = JSON.stringify({ properties: { list: { elements: item }, map: { values: {} } } })
    const spec = '{"list":[1],"map":{"@jdt.rename":{"a":"c"},"@jdt.remove":{"@jdt.path":"$..b"}}}'
    const results = (read) => {
      const [schema, value] = [create(read(jtd)), read(text)]
      return stringifyJson([
        [schema.is(value), schema.validate(value), schema.parse(value), schema.stringify(schema.parse(value))],
        [schema['~standard'].validate(value), runtime.validate(read(jtd), value), runtime.toJsonSchema(read(jtd))],
        [coerce(schema, value), strip(schema, value), transform(value, read(spec))],
        [compilePath('$..*').nodes(value), query(value, '$..inherited'), resolvePointer(value, '/map/a/b'), value],
      ])
    }
    expect(results((json) => remade(json, remake))).toBe(results(JSON.parse))
  })

  test('a cycle is too deep', () => {
    for (const [jtd, value] of cycles()) {
      const schema = create(jtd)
      expect(schema.is(value)).toBe(false)
      expect(codesOf(schema.validate(value))).toEqual(['too_deep'])
      for (const member of [schema.parse, schema.stringify, create({}).stringify]) {
        expect(codesOf(thrownBy(() => member(value)).issues)).toEqual(['too_deep'])
      }
    }
  })

  test.each([{ type: 'timestamp' }, DATE])('one hole speaks for a sparse array of %j', (elements) => {
    const schema = create({ elements })
    const value = sparse({ 0: NOON })
    expect(schema.is(value)).toBe(false)
    expect(schema.validate(value)).toMatchObject([{ path: [1] }])
    for (const member of [schema.parse, schema.stringify, create({}).stringify]) {
      expect(thrownBy(() => member(value)).issues).toMatchObject([{ path: [1] }])
    }
  })

  test('a sparse array of the empty form ends', () => {
    const schema = create({ elements: {} })
    expect(schema.is(sparse({}))).toBe(!schema.validate(sparse({})).length)
    expect(thrownBy(() => schema.stringify(sparse({}))).name).toBe('ValidationError')
  })

  test.each([
    { values: {} },
    { optionalProperties: {} },
    { elements: {} },
    { discriminator: 'a', mapping: {} },
    { enum: ['a'] },
    { type: 'float64' },
  ])('built-in objects are not %j', (jtd) => {
    const schema = create(jtd)
    for (const value of FOREIGN) {
      expect([schema.is(value), schema.validate(value).length]).toEqual([false, 1])
      for (const member of [schema.parse, schema.stringify]) {
        expect(thrownBy(() => member(value)).name).toBe('ValidationError')
      }
    }
  })

  test('`is` does not throw when a getter or a proxy does', () => {
    const { proxy, revoke } = Proxy.revocable({}, {})
    revoke()
    const getter = Object.defineProperty({}, 'a', { enumerable: true, get: () => proxy.a })
    for (const jtd of [OBJECTS.jtd, { properties: { a: { type: 'string' } } }]) {
      expect([proxy, getter].map(create(jtd).is)).toEqual([false, false])
    }
  })
})

test('a cycle ends every walk', () => {
  for (const [jtd, value] of cycles()) {
    const { first, nodes } = compilePath('$..*')
    const walks = [stringifyJson, first, nodes, () => query(value, '$..*'), () => coerce(jtd, value)]
    walks.push(
      () => strip(jtd, value),
      () => transform({ value }, {}),
      () => transform({}, { value }),
    )
    for (const walk of walks) expect(() => walk(value)).toThrow('is cyclic')
  }
  const jtd = { properties: {} }
  Object.assign(jtd.properties, { a: jtd, b: jtd })
  expect(runtime.isSchema(jtd)).toBe(false)
  for (const use of [runtime.createSchema, runtime.toJsonSchema]) expect(() => use(jtd)).toThrow('256 levels')
})

test('built-in objects are leaves, and no schemas', () => {
  for (const value of FOREIGN) {
    expect(query({ value }, '$..*')).toEqual([value])
    expect(resolvePointer(value, '/size')).toBeUndefined()
    expect(transform({ value }, {}).value).toBe(value)
    for (const walk of [coerce, strip]) expect(walk(OBJECTS.jtd, { value }).value).toBe(value)
    expect(thrownBy(() => transform(value, {})).name).toBe('TransformError')
    expect(thrownBy(() => runtime.createSchema(value)).name).toBe('InvalidSchemaError')
    if (typeof value !== 'bigint') expect(stringifyJson([value])).toBe(JSON.stringify([value]))
  }
})

describe('a sparse array costs what its items do', () => {
  const items = { 0: '1', 7: '2', 4000000000: '3' }

  test.each([
    ['$[*]', '123'],
    ['$..*', '123'],
    ['$[?@ != "2"]', '13'],
    ['$[:]', '123'],
    ['$[::-1]', '321'],
    ['$[::2]', '13'],
    ['$[1:4000000000]', '2'],
    ['$[4000000000:0:-1]', '32'],
  ])('in %s', (path, expected) => {
    const value = sparse({ ...items, name: '4' })
    expect(query(value, path).join('')).toBe(expected)
    const { nodes } = compilePath(path)
    expect(nodes(value).map(({ pointer }) => resolvePointer(value, pointer))).toEqual([...expected])
  })

  test('in coerce and strip, which keep its holes', () => {
    const jtd = { elements: { type: 'uint8' } }
    const [coerced, stripped] = [coerce(jtd, sparse(items)), strip(jtd, sparse(items))]
    expect([coerced.length, { ...coerced }]).toEqual([2 ** 32 - 1, { 0: 1, 7: 2, 4000000000: 3 }])
    expect([stripped.length, { ...stripped }]).toEqual([2 ** 32 - 1, items])
  })

  test('in a transform, which refuses it', () => {
    expect(() => transform({ a: {}, b: sparse(items) }, {})).toThrow('The source has a hole in an array, at b.1')
    expect(() => transform({}, { '@jdt.merge': sparse({}) })).toThrow('The transform has a hole')
  })

  test('in stringifyJson, which writes null for a hole', () => {
    const value = Object.assign(Array(3000), { 1: [1], 2: undefined, 2000: 2 })
    expect(stringifyJson(value, { indent: 1 })).toBe(JSON.stringify(value, null, 1))
    expect(thrownBy(() => stringifyJson(sparse(items)))).toBeInstanceOf(RangeError)
  })
})
