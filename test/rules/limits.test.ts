import { describe, expect, it } from 'vitest'
import { flattenIssues, JsonNumber, validate } from '../../runtime/index.ts'
import { validate as validateByRfc } from '../../runtime/jtd-package.ts'
import { ENGINES, thrownBy } from '../support/modules.ts'
import { anyOf, as, brief, number, ruled, text } from '../support/rules.ts'

const form = {
  properties: {
    name: text({ minLength: 1, maxLength: 5 }),
    email: text({ format: 'email', message: 'Enter your email address' }),
    code: text({ maxLength: 4, minLength: 2, pattern: '^[a-z]+$', message: { pattern: 'Letters only' } }),
  },
  optionalProperties: {
    age: number({ integer: true, minimum: 18 }),
    tags: ruled({ elements: text({ minLength: 2 }) }, { maxItems: 2, uniqueItems: true }),
    terms: ruled({ type: 'boolean', nullable: true }, { enum: [true] }),
  },
}

describe.each(ENGINES)('rules, %s', (_engine, make) => {
  it('names the rule, its place and its limit', () => {
    expect(make(form).validate({ name: '', email: 'a@b.co', code: 'ab' })).toEqual([
      {
        code: 'broken_rule',
        rule: 'minLength',
        limit: 1,
        message: 'Must not be empty',
        found: '""',
        path: ['name'],
        instancePath: ['name'],
        schemaPath: ['properties', 'name', 'metadata', 'rules', 'minLength'],
      },
    ])
  })

  it('words issues for a form, in the schema’s words where it has some', () => {
    const schema = make(form)
    const value = { name: 'Augusta', code: '1', age: 1.5, tags: ['a', 'bc', 'bc'], terms: false }
    expect({ ...flattenIssues(schema.validate(value)) }).toEqual({
      name: ['Must be at most 5 characters'],
      email: ['Enter your email address'],
      code: ['Must be at least 2 characters', 'Letters only'],
      age: ['Must be a whole number', 'Must be at least 18'],
      'tags.0': ['Must be at least 2 characters'],
      tags: ['Must have at most 2 items', 'Must not have the same item twice'],
      terms: ['Must be true'],
    })
    const messages = { minimum: ({ limit }) => `Mindestens ${limit}`, broken_rule: 'Ungültig' }
    expect(flattenIssues(schema.validate(value), { messages }).age).toEqual(['Ungültig', 'Mindestens 18'])
  })

  it('tests no rule on the wrong type or on null, and no pattern past maxLength', () => {
    const issues = make(form).validate({ name: 1, email: 'a@b.co', code: '12345', age: '1', tags: 'aaa', terms: null })
    expect(brief(issues)).toEqual(['name: invalid_type', 'code: maxLength', 'age: invalid_type', 'tags: invalid_type'])
  })

  it('judges a format on megabytes of text, and alike on either side of a long text', () => {
    const [email, uri, uuid, date] = ['email', 'uri', 'uuid', 'date'].map((format) => make(text({ format })))
    for (const times of [1, 1_000_000]) {
      const [names, labels] = ['a.', 'b-c.'].map((part) => part.repeat(times))
      const emails = [`${names}a@${labels}co`, `${names}@${labels}co`, `a@${labels}`, `a@${labels}-c`, `${names}a@b`]
      expect(emails.map((value) => email.validate(value).length)).toEqual([0, 1, 1, 1, 1])
      const uris = [`x://${labels}/${'%20/'.repeat(times)}`, `x://${'a:'.repeat(times)} `, `x:${names}%2`]
      expect(uris.map((value) => uri.validate(value).length)).toEqual([0, 1, 1])
      expect([uuid.is(labels), date.is(names)]).toEqual([false, false])
    }
  })

  it('narrows a definition at a ref, whichever has the maxLength', () => {
    const schema = make({
      definitions: {
        slow: text({ pattern: '^(a+)+$' }),
        short: text({ maxLength: 3 }),
        alias: ruled({ ref: 'short' }, { minLength: 2 }),
      },
      properties: { a: ruled({ ref: 'slow' }, { maxLength: 3 }), b: ruled({ ref: 'alias' }, { pattern: '^(a+)+$' }) },
    })
    const long = `${'a'.repeat(80)}!`
    expect(schema.is({ a: long, b: 'aa' }) || schema.is({ a: 'a', b: long })).toBe(false)
    expect(brief(schema.validate({ a: long, b: long }))).toEqual(['a: maxLength', 'b: maxLength'])
    expect(schema.validate({ a: 'a', b: '!' }).map(({ schemaPath }) => schemaPath.join('/'))).toEqual([
      'definitions/alias/metadata/rules/minLength',
      'properties/b/metadata/rules/pattern',
    ])
  })

  it('compares exact numbers by their digits, in both directions', () => {
    const schema = make({
      properties: {
        id: ruled(as('float64', 'bigint'), { maximum: 2 ** 53 }),
        text: ruled(as('string', 'bigint'), { minimum: 1 }),
        price: ruled(as('float64', 'JsonNumber'), { exclusiveMinimum: 0.1 }),
      },
    })
    const value = schema.parseJson('{"id":9007199254740992,"text":"1","price":0.10000000000000000001}')
    expect(value).toEqual({ id: 2n ** 53n, text: 1n, price: JsonNumber.of('0.10000000000000000001') })
    const broken = ['id: maximum', 'text: minimum', 'price: exclusiveMinimum']
    const { issues } = schema.safeParseJson('{"id":9007199254740993,"text":"0","price":0.10}')
    expect(brief(issues)).toEqual(broken)
    expect(issues.map(({ found }) => found)).toEqual(['9007199254740993', '"0"', '0.10'])
    const error = thrownBy(() => schema.stringify({ id: 2n ** 53n + 1n, text: 0n, price: JsonNumber.of('0.1') }))
    expect(brief(error.issues)).toEqual(broken)
    expect(schema.is({ id: 1, text: 'one', price: 1 })).toBe(false)
  })

  it('shows the digits of an exact number that no member of a union takes', () => {
    const exact = (rules) => ruled(as('float64', 'JsonNumber'), rules)
    const { issues } = make(anyOf(exact({ maximum: 0 }), exact({ minimum: 1 }))).safeParseJson('0.50')
    expect(issues).toMatchObject([{ rule: 'anyOf', found: '0.50' }])
  })

  it('finds a number in a long enum, however it is spelt', () => {
    const even = { enum: Array.from({ length: 500 }, (_, index) => index * 2) }
    for (const form of [{ type: 'float64' }, as('float64', 'bigint'), as('float64', 'JsonNumber')]) {
      const schema = make({ elements: ruled(form, even) })
      expect([[0, -0, 998], [1], [1000], ['2']].map(schema.is)).toEqual([true, false, false, false])
      expect(brief(schema.safeParseJson('[4.0, 3, 1e2]').issues)).toEqual(['1: enum'])
    }
  })

  it('finds equal items among many, whatever the order of their keys, and ends on cycles', () => {
    const { is } = make(ruled({ elements: {} }, { uniqueItems: true }))
    const items = Array.from({ length: 20_000 }, (_, id) => ({ id, parts: [id] }))
    expect(is(items)).toBe(true)
    expect(is([...items, { parts: [7], id: 7 }])).toBe(false)
    const cycle = () => {
      const value = {}
      return Object.assign(value, { left: value, right: value })
    }
    expect(is([cycle(), cycle()])).toBe(true)
    expect(is(new Array(2 ** 32 - 1))).toBe(false)
  })

  it('gets through long near misses of each format', () => {
    const { validate } = make({
      elements: anyOf(...['email', 'uri', 'uuid', 'date'].map((format) => text({ format }))),
    })
    const misses = ['a', 'a.', 'a-', '%41', ':', '@'].flatMap((part) =>
      ['', 'a@', 'a://', 'a://['].map((start) => `${start}${part.repeat(50_000)} `),
    )
    expect(validate(misses)).toHaveLength(misses.length)
  })

  it('fills in fresh, converted defaults, and leaves the input alone', () => {
    const schema = make({
      optionalProperties: {
        tags: ruled({ elements: { type: 'string' } }, { default: ['new'] }),
        since: ruled(as('timestamp', 'Date'), { default: '2026-01-01T00:00:00Z' }),
        view: ruled({ optionalProperties: { size: number({ default: 10 }) } }, { default: {} }),
        rows: {
          values: {
            elements: {
              optionalProperties: { toString: ruled({ type: 'string', nullable: true }, { default: null }) },
            },
          },
        },
      },
    })
    const input = Object.freeze({ rows: { a: [{}, { toString: 'x' }] } })
    const value = schema.parse(input)
    expect(value).toEqual({
      tags: ['new'],
      since: new Date('2026-01-01T00:00:00Z'),
      view: { size: 10 },
      rows: { a: [{ toString: null }, { toString: 'x' }] },
    })
    value.tags.push('changed')
    expect(schema.parseJson('{}').tags).toEqual(['new'])
    expect(schema['~standard'].validate({ tags: undefined }).value.view).toEqual({ size: 10 })
    expect(schema.parse(value)).toEqual(value)
    expect(brief(schema.safeParse({ tags: null, view: 1 }).issues)).toEqual([
      'tags: invalid_type',
      'view: invalid_type',
    ])
  })

  it('reports a cycle in what it fills in', () => {
    const node = { optionalProperties: { n: number({ default: 1 }), a: { ref: 'node' }, b: { ref: 'node' } } }
    const value = {}
    Object.assign(value, { a: value, b: value })
    expect(make({ definitions: { node }, ref: 'node' }).safeParse(value).issues[0].code).toBe('too_deep')
  })
})

it('has `validate` enforce rules and see them change, while the jtd entry ignores them', () => {
  const schema = { properties: { a: { type: 'string', metadata: {} } } }
  expect(validate(schema, { a: '' })).toEqual([])
  schema.properties.a.metadata.rules = { minLength: 1 }
  expect(brief(validate(schema, { a: '' }))).toEqual(['a: minLength'])
  expect(validateByRfc(schema, { a: '' })).toEqual([])
  schema.properties.a.metadata.rules.minLength = 0
  expect(validate(schema, { a: '' })).toEqual([])
})
