import { sValidator } from '@hono/standard-validator'
import { standardSchemaResolver } from '@hookform/resolvers/standard-schema'
import { Hono } from 'hono'
import { createFormControl } from 'react-hook-form'
import { describe, expect, test } from 'vitest'
import { minified } from '../../bench/sizes.ts'
import { createClient, defineApi } from '../../runtime/http/client.ts'
import { createHandler } from '../../runtime/http/server.ts'
import { coerce, createSchema, lenient, parseStream, refine, strip, toJsonSchema } from '../../runtime/index.ts'
import { ENGINES, load, thrownBy } from '../support/modules.ts'
import { SAME, typeCheck } from '../support/tsc.ts'

const RANGE = {
  properties: { from: { type: 'uint8' }, to: { type: 'uint8' } },
  optionalProperties: {
    id: { type: 'float64', metadata: { as: 'bigint' } },
    price: { type: 'float64', metadata: { as: 'JsonNumber' } },
    at: { type: 'timestamp', metadata: { as: 'Date' } },
    note: {},
  },
}

function inOrder({ from, to }, report) {
  if (to < from) report('Too early', ['to'])
}

const brief = (issues = []) => issues.map(({ code, path }) => `${code} ${path}`)

/** The issues of a JSON value, once every member that reads has agreed on them. */
function agreedIssues(schema, value) {
  const text = JSON.stringify(value)
  const { data, issues } = schema.safeParse(value)
  expect(schema.is(value)).toBe(!issues)
  expect(schema.validate(value)).toEqual(issues ?? [])
  expect(schema['~standard'].validate(value)).toEqual(issues ? { issues } : { value: data })
  expect(brief(schema.safeParseJson(text).issues)).toEqual(brief(issues))
  for (const parse of [() => schema.parse(value), () => schema.parseJson(text)]) {
    if (issues) expect(brief(thrownBy(parse).issues)).toEqual(brief(issues))
    else expect(parse()).toEqual(data)
  }
  expect(JSON.stringify(value)).toBe(text)
  return brief(issues)
}

describe.each(ENGINES)('%s', (_engine, create) => {
  const Range = create(RANGE)
  const BOTH = [
    ['lenient inside refine', refine(lenient(Range), inOrder)],
    ['refine inside lenient', lenient(refine(Range, inOrder))],
  ]

  test('each option of lenient works alone', () => {
    const value = { from: '1', to: 2, other: 3 }
    expect(agreedIssues(lenient(Range), value)).toEqual([])
    expect(agreedIssues(lenient(Range, { coerce: false }), value)).toEqual(['invalid_type from'])
    expect(agreedIssues(lenient(Range, { strip: false }), value)).toEqual(['unknown_property other'])
  })

  test('a check sees parsed values, and only valid ones', () => {
    const seen = new Set()
    const Seeing = refine(Range, ({ at }) => void seen.add(at.getTime()))
    expect(agreedIssues(Seeing, { from: 1, to: 2, at: '1970-01-01T00:00:01Z' })).toEqual([])
    expect(agreedIssues(Seeing, { from: 1, at: '1970-01-01T00:00:02Z' })).toEqual(['missing_property to'])
    expect([...seen]).toEqual([1000])
  })

  describe.each(BOTH)('%s', (_order, schema) => {
    test('every member agrees', () => {
      expect(agreedIssues(schema, { from: '1', to: '2', at: '2026-01-31T09:00:00Z', other: 1 })).toEqual([])
      expect(agreedIssues(schema, { from: '10', to: '9', other: 1 })).toEqual(['custom to'])
      expect(agreedIssues(schema, { from: 'x', to: '9' })).toEqual(['invalid_type from'])
      expect(agreedIssues(schema, null)).toEqual(['invalid_type '])
    })

    test('text keeps its digits, and is written back', () => {
      const known = '"id":9007199254740993,"price":1.10,"at":"2026-01-31T09:00:00.000Z"'
      const value = schema.parseJson(`{"other":1,"from":"1","to":2,${known}}`)
      expect(schema.stringify({ ...value, other: 1 })).toBe(`{"from":1,"to":2,${known}}`)
      expect(brief(thrownBy(() => schema.stringify({ from: 2, to: 1 })).issues)).toEqual(['custom to'])
      const query = new URLSearchParams('from=1&to=2&id=9007199254740993&price=1.10')
      expect(schema.parse(query)).toEqual({ ...value, at: undefined })
      expect(schema.is(query)).toBe(true)
    })

    test('text is placed, and judged as text', () => {
      const bytes = new TextEncoder().encode('{"other":1,"from":"2",\n"to":1}')
      expect(schema.safeParseJson(bytes).issues).toMatchObject([{ code: 'custom', line: 2, column: 6 }])
      const issuesOf = (text) => brief(schema.safeParseJson(text, { strict: true }).issues)
      expect(issuesOf('{"from":1,"to":2,"to":3}')).toEqual(['duplicate_key to'])
      expect(issuesOf('{"from":1,"to":2,"note":1e999}')).toEqual(['invalid_type note'])
      expect(issuesOf('{"from":1,"to":2,"other":1e999}')).toEqual([])
      expect(issuesOf('{')).toEqual(['invalid_json '])
    })

    test('it is a schema object to the other functions', async () => {
      expect(toJsonSchema(schema)).toEqual(toJsonSchema(Range))
      expect(schema['~standard'].jsonSchema.input()).toEqual(toJsonSchema(Range))
      expect(strip(schema, coerce(schema, { from: '1', other: 1 }))).toEqual({ from: 1 })
      for (const key of Object.getOwnPropertySymbols(Range)) expect(schema[key]).toBe(Range[key])
      const items = parseStream(schema, '{"from":"1","to":2}\n{"from":2,"to":1}')
      expect((await items.next()).value).toEqual({ from: 1, to: 2 })
      await expect(items.next()).rejects.toMatchObject({ issues: [{ code: 'custom', line: 2, column: 16 }] })
    })

    test('a route checks at both ends', async () => {
      const route = { method: 'POST', path: '/', query: schema, body: schema, responses: { 200: schema } }
      const api = defineApi({ echo: route })
      const handle = createHandler(api, { echo: ({ body }) => ({ status: 200, body: { ...body, secret: 1 } }) })
      const baseUrl = 'http://localhost'
      const client = createClient(api, { baseUrl, fetch: (url, init) => handle(new Request(url, init)) })
      const good = { from: 1, to: 2 }
      expect((await client.echo({ query: good, body: good })).body).toEqual(good)
      await expect(client.echo({ query: good, body: { from: 2, to: 1 } })).rejects.toThrow('Too early')

      const post = (query, body) =>
        handle(
          new Request(`${baseUrl}/?${query}`, {
            method: 'POST',
            headers: { 'content-type': 'application/json' },
            body,
          }),
        )
      expect(await (await post('from=1&to=2&utm=a', '{"from":"1","to":2,"a":1}')).json()).toEqual(good)
      expect(await (await post('from=2&to=1', '{}')).json()).toMatchObject({
        in: 'query',
        issues: [{ code: 'custom' }],
      })
    })
  })

  test('rules hold under both, also in properties that extends copied', () => {
    const paged = {
      properties: { from: { type: 'uint8', metadata: { rules: { minimum: 1 } } } },
      optionalProperties: { to: { type: 'uint8', metadata: { rules: { default: 10 } } } },
    }
    const Paged = create({ definitions: { paged }, metadata: { rules: { extends: 'paged' } } })
    for (const schema of [refine(lenient(Paged), inOrder), lenient(refine(Paged, inOrder))]) {
      expect(schema.parse({ from: '1', to: '', other: 1 })).toEqual({ from: 1, to: 10 })
      expect(agreedIssues(schema, { from: '11' })).toEqual(['custom to'])
      expect(agreedIssues(schema, { from: '0' })).toHaveLength(1)
      expect(schema.validate({ from: '0' })).toMatchObject([{ rule: 'minimum', path: ['from'] }])
      expect(toJsonSchema(schema).properties.from.minimum).toBe(1)
    }
  })

  test('a union is coerced and stripped by the member that fits', () => {
    const anyOf = [{ type: 'float64', metadata: { as: 'bigint' } }, RANGE]
    const Either = create({ elements: { metadata: { rules: { anyOf } } } })
    const schema = lenient(refine(Either, () => {}))
    const text = '[9007199254740993,"7",{"from":"1","to":2,"other":1}]'
    expect(schema.parseJson(text)).toEqual([9007199254740993n, 7n, { from: 1, to: 2 }])
    expect(agreedIssues(schema, [{ from: '1', other: 1 }])).toEqual(['missing_property 0,to'])
  })

  test('a cycle is an issue', () => {
    const cycle = []
    cycle.push(cycle)
    const Lists = lenient(create({ definitions: { list: { elements: { ref: 'list' } } }, ref: 'list' }))
    expect(Lists.safeParse(cycle).issues).toMatchObject([{ code: 'too_deep' }])
  })
})

describe('a check', () => {
  const Any = createSchema({})

  test('may report at a key, a path or the whole, up to the limit', () => {
    const Thrice = refine(Any, (_value, report) => [undefined, 'to', ['a', 0]].map((path) => report('No', path)))
    expect(Thrice.validate(1).map(({ path }) => path)).toEqual([[], ['to'], ['a', 0]])
    expect(Thrice.validate(1, { maxErrors: 2 })).toHaveLength(2)
  })

  test('that would let everything pass is refused', () => {
    expect(() => refine(Any, async () => {}).parse(1)).toThrow('cannot be async')
    expect(() => refine(Any, (value) => value > 1).parse(1)).toThrow('report(message, path)')
    expect(refine(Any, (value) => value > 1).is(1)).toBe(false)
    expect(refine(Any, (value, report) => value > 1 && report('No')).parse(1)).toBe(1)
    expect(() => refine(Any)).toThrow('a function')
  })
})

test('a plain schema is refused at once', () => {
  expect(() => lenient(RANGE)).toThrow('found a plain schema')
  expect(() => refine(RANGE, inOrder)).toThrow('found a plain schema')
})

describe('consumers', () => {
  const schema = refine(lenient(load(RANGE).default), inOrder)

  test('process.env', ({ onTestFinished }) => {
    process.env.JTD_TEST_PORT = '8080'
    onTestFinished(() => void delete process.env.JTD_TEST_PORT)
    const Env = lenient(load({ properties: { JTD_TEST_PORT: { type: 'uint16' } } }).default)
    expect(Env.parse(process.env)).toEqual({ JTD_TEST_PORT: 8080 })
  })

  test('react-hook-form', async () => {
    const defaultValues = { from: '10', to: '9', at: '' }
    const form = createFormControl({ resolver: standardSchemaResolver(schema), defaultValues })
    const seen = []
    const submit = form.handleSubmit(
      (value) => seen.push(value),
      (errors) => seen.push(errors.to.message),
    )
    await submit()
    form.setValue('to', '11')
    await submit()
    expect(seen).toEqual(['Too early', { from: 10, to: 11 }])
  })

  test('Hono', async () => {
    const app = new Hono().get('/', sValidator('query', schema), (c) => c.json(c.req.valid('query')))
    expect(await (await app.request('/?from=1&to=2&utm=a')).json()).toEqual({ from: 1, to: 2 })
    expect((await (await app.request('/?from=2&to=1')).json()).error).toMatchObject([{ message: 'Too early' }])
  })
})

test('types follow through both', () => {
  const main = `import { type Infer, lenient, refine, type Schema } from 'unplugin-jtd/runtime'
    import Range from './range.jtd.json'
    type Input<S extends Schema> = NonNullable<S['~standard']['types']>['input']
    const both = refine(lenient(Range), (value, report) => {
      const time: number | undefined = value.at?.getTime()
      // @ts-expect-error
      report(time)
    })
    const stripping = lenient(both, { coerce: false })
    const strict = lenient(Range, { coerce: false })
    same<Infer<typeof stripping>, Infer<typeof Range>>(true)
    same<Input<typeof both>['to'], number | string>(true)
    same<Input<typeof strict>['to'], number>(true)`
  expect(typeCheck({ 'range.jtd.json': RANGE, 'main.ts': main, 'same.d.ts': SAME })).toBe('')
})

test('refine brings no coercion into a bundle', async () => {
  const bundleOf = (name) => minified(`export { ${name} } from 'unplugin-jtd/runtime'`)
  const [refining, coercing] = await Promise.all(['refine', 'lenient'].map(bundleOf))
  expect([/fillArrays/.test(refining), /refine\(\)/.test(refining)]).toEqual([false, true])
  expect([/fillArrays/.test(coercing), /refine\(\)/.test(coercing)]).toEqual([true, false])
})
