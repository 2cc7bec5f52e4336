import { describe, expect, it } from 'vitest'
import { coerce, strip } from '../../runtime/index.ts'
import { compile } from '../../src/compiler/index.ts'
import { ENGINES, load } from '../support/modules.ts'
import { anyOf, as, brief, number, ruled, text } from '../support/rules.ts'

const int = { type: 'int32' }
const string = { type: 'string' }

const shapes = anyOf(
  text({ minLength: 2 }),
  { elements: int, nullable: true },
  { properties: { kind: { enum: ['dot'] }, x: int } },
  { properties: { kind: { enum: ['line'] }, length: int } },
)

/** Each level fails only after its part has been judged, once for each choice. */
const overlapping = (extra = {}) => ({
  definitions: {
    node: anyOf(
      { optionalProperties: { next: { ref: 'node' }, end: { type: 'boolean' }, ...extra } },
      { optionalProperties: { next: { ref: 'node' }, end: int, ...extra } },
    ),
  },
  ref: 'node',
})

it.each(ENGINES)('refuses to write NaN under a union that takes anything, %s', (_engine, make) => {
  const schema = make({ properties: { a: anyOf({ elements: {} }, {}) } })
  expect(() => schema.stringify({ a: Number.NaN })).toThrow('a: Expected a JSON value, found NaN')
})

it.each(ENGINES)('writes a converted value by its own member, even after the empty form, %s', (_engine, make) => {
  expect(make(anyOf({}, as('string', 'bigint'))).stringify(1n)).toBe('"1"')
})

function nested(levels, last, rest = { end: 1 }) {
  let value = last
  for (let level = 1; level < levels; level++) value = { next: value, ...rest }
  return value
}

describe.each(ENGINES)('anyOf, %s', (_engine, make) => {
  it('takes issues from the member that fits the kind or tag', () => {
    const { is, validate } = make({ elements: shapes })
    expect(is(['ab', [1], null, { kind: 'dot', x: 1 }, { kind: 'line', length: 1 }])).toBe(true)
    const issues = validate(['a', ['a'], { kind: 'line', length: '1' }, { kind: 'ring' }, 1])
    expect(brief(issues)).toEqual([
      '0: minLength',
      '1.0: invalid_type',
      '2.length: invalid_type',
      '3.kind: anyOf',
      '4: anyOf',
    ])
    expect(issues.slice(3).map(({ message }) => message)).toEqual([
      'Must be one of dot, line',
      'Must be text or a list or an object',
    ])
    expect(issues[4].schemaPath).toEqual(['elements', 'metadata', 'rules', 'anyOf'])
  })

  it('converts by the first member that accepts', () => {
    const schema = make({
      elements: anyOf(
        as('timestamp', 'Date'),
        as('string', 'bigint'),
        string,
        int,
        as('float64', 'bigint'),
        { properties: { at: as('timestamp', 'Date') }, optionalProperties: { n: number({ default: 1 }) } },
        { properties: { at: string, size: as('float64', 'bigint') }, additionalProperties: true },
      ),
    })
    const at = '2026-01-01T00:00:00.000Z'
    const json = `["${at}","12","x",5,9007199254740993,{"at":"${at}"},{"at":"${at}","size":9007199254740993,"more":1.0}]`
    const value = schema.parseJson(json)
    const big = 9007199254740993n
    expect(value).toEqual([new Date(at), 12n, 'x', 5, big, { at: new Date(at), n: 1 }, { at, size: big, more: 1 }])
    expect(schema.parse(value)).toEqual(value)
    expect(schema.stringify([value[0], value[5], value[6]])).toBe(
      `["${at}",{"at":"${at}","n":1},{"at":"${at}","size":${big},"more":1}]`,
    )
  })

  it('coerces and strips by the member that then accepts', () => {
    const schema = make({
      optionalProperties: {
        limit: anyOf(int, { enum: ['all'] }),
        item: anyOf({ properties: { a: int } }, { properties: { a: int, b: { type: 'boolean' } } }),
      },
    })
    const coerced = (query) => coerce(schema, new URLSearchParams(query))
    expect(coerced('limit=5&item[a]=1&item[b]=true')).toEqual({ limit: 5, item: { a: 1, b: true } })
    expect(coerced('limit=all')).toEqual({ limit: 'all' })
    expect(coerced('limit=&item[c]=1')).toEqual({ item: { c: '1' } })
    expect(strip(schema, { item: { a: 1, b: true } })).toEqual({ item: { a: 1, b: true } })
    expect(strip(schema, { item: { a: 1, c: true } })).toEqual({ item: { a: 1 } })
    expect(coerce(schema.schema, { limit: '5' })).toEqual({ limit: 5 })
  })

  it('gets through overlapping recursion, down to the limit on nesting', () => {
    const schema = make(overlapping())
    expect(schema.is(nested(1000, {}))).toBe(true)
    expect(schema.is(nested(1001, {}))).toBe(false)
    expect(schema.validate(nested(1001, {}))).not.toEqual([])
    expect(brief(schema.validate(nested(999, { end: 'x' })))).toEqual([': anyOf'])
    expect(JSON.parse(schema.stringify(nested(1000, {})))).toHaveProperty('end', 1)
    expect(schema.is(strip(schema, nested(1000, { extra: 1 })))).toBe(true)
    const cycle = { end: 1 }
    cycle.next = cycle
    expect(schema.safeParse(cycle).success).toBe(false)
  })

  it('converts, fills and coerces overlapping recursion', () => {
    const schema = make(overlapping({ at: ruled(as('timestamp', 'Date'), { default: '2026-01-01T00:00:00Z' }) }))
    const value = schema.parse(nested(1000, {}))
    expect(value.next.next.at).toEqual(new Date('2026-01-01T00:00:00Z'))
    expect(schema.safeParseJson(schema.stringify(value)).success).toBe(true)
    expect(schema.safeParse(nested(500, { end: 'x' })).success).toBe(false)
    const fields = Array.from({ length: 30 }, (_, level) => [`next${'[next]'.repeat(level)}[end]`, '7'])
    expect(schema.parse(coerce(schema, new URLSearchParams(fields))).next.next.end).toBe(7)
  })

  it('flattens unions of unions, however often they repeat', () => {
    const definitions = { u0: anyOf(int, { elements: { ref: 'u40' } }) }
    for (let level = 1; level <= 40; level++)
      definitions[`u${level}`] = anyOf({ ref: `u${level - 1}` }, { ref: `u${level - 1}` })
    const schema = make({ definitions, ref: 'u40' })
    expect([schema.is([[1]]), schema.is([['x']])]).toEqual([true, false])
    expect(coerce(schema, 'x')).toEqual(['x'])
  })
})

it('switches on kind and tag, and types the union', () => {
  const { code, dts } = compile(JSON.stringify(shapes), { filename: 'shape.jtd.json' })
  expect(code).toContain('switch (typeof value)')
  expect(code).toContain('switch (value.kind)')
  expect(code).not.toContain('$remembering')
  expect(dts).toMatch(/\| string\s+\| number\[\]\s+\| \{[^}]+\}\s+\| \{[^}]+\}\s+\| null;/)
})

it('gives a definition’s schema object its unions', () => {
  const { Limit } = load({ definitions: { limit: anyOf(as('string', 'bigint'), { type: 'boolean' }) } })
  expect([Limit.parse('1'), coerce(Limit, 'true'), brief(Limit.validate(1))]).toEqual([1n, true, [': anyOf']])
  expect(Limit['~standard'].jsonSchema.input().anyOf).toHaveLength(2)
})
