import Ajv2020 from 'ajv/dist/2020.js'
import addFormats from 'ajv-formats'
import { describe, expect, it } from 'vitest'
import { createClient, defineApi } from '../../runtime/http/client.ts'
import { createHandler, toOpenApi } from '../../runtime/http/server.ts'
import { parseStream, toJsonSchema } from '../../runtime/index.ts'
import { compile } from '../../src/compiler/index.ts'
import { createTextCheck } from '../../src/tools/check-text.ts'
import { ENGINES } from '../support/modules.ts'
import { anyOf, as, brief, number, ruled, text } from '../support/rules.ts'

const item = {
  definitions: { code: text({ pattern: '^[A-Z]+$' }) },
  properties: {
    code: ruled({ ref: 'code' }, { maxLength: 3 }),
    count: ruled({ type: 'uint8' }, { exclusiveMinimum: 0, maximum: 1000 }),
  },
  optionalProperties: {
    level: ruled({ type: 'uint8', nullable: true }, { enum: [1, 2], default: 1 }),
    size: anyOf(number({ integer: true }), { enum: ['any'] }),
  },
}

describe.each(ENGINES)('rules beyond the members, %s', (_engine, make) => {
  const schema = make(item)

  it('reach JSON Schema, where the output has its defaults', () => {
    const { input, output } = schema['~standard'].jsonSchema
    expect(input()).toEqual(toJsonSchema(item))
    expect(input().properties).toMatchObject({
      code: { allOf: [{ $ref: '#/$defs/code' }], type: 'string', maxLength: 3 },
      count: { type: 'integer', exclusiveMinimum: 0, maximum: 255 },
      level: { anyOf: [{ enum: [1, 2] }, { type: 'null' }], default: 1 },
      size: { anyOf: [{ type: 'integer', maximum: Number.MAX_SAFE_INTEGER }, { enum: ['any'] }] },
    })
    expect([input().required, output().required]).toEqual([
      ['code', 'count'],
      ['code', 'count', 'level'],
    ])
    expect(input({ target: 'openapi-3.0' }).properties.count).toMatchObject({ minimum: 0, exclusiveMinimum: true })
    const accepts = addFormats(new Ajv2020({ strict: true })).compile(input())
    expect(
      [
        { code: 'AB', count: 1 },
        { code: 'ABCD', count: 1 },
      ].map((value) => accepts(value)),
    ).toEqual([true, false])
  })

  it('reach streams', async () => {
    const items = parseStream(schema, [new TextEncoder().encode('{"code":"A","count":1}\n{"code":"a","count":1}\n')], {
      format: 'lines',
    })
    expect((await items.next()).value).toEqual({ code: 'A', count: 1, level: 1 })
    await expect(items.next()).rejects.toMatchObject({ issues: [{ rule: 'pattern', line: 2 }] })
  })

  it('reach both ends of a route, and its OpenAPI document', async () => {
    const api = defineApi({ find: { method: 'GET', path: '/items', query: schema, responses: { 200: schema } } })
    const handler = createHandler(api, { find: ({ query }) => ({ status: 200, body: query }) })
    const client = createClient(api, {
      baseUrl: 'http://localhost',
      fetch: (url, init) => handler(new Request(url, init)),
    })
    expect((await client.find({ query: { code: 'A', count: 1, size: 5 } })).body).toEqual({
      code: 'A',
      count: 1,
      size: 5,
      level: 1,
    })
    await expect(client.find({ query: { code: 'A', count: 0 } })).rejects.toMatchObject({
      issues: [{ rule: 'exclusiveMinimum' }],
    })
    expect((await handler(new Request('http://localhost/items?code=A&count=1&size=1.5'))).status).toBe(400)
    const { parameters } = toOpenApi(api, { title: 'Items', version: '1' }).paths['/items'].get
    expect(parameters.find(({ name }) => name === 'size').schema.anyOf).toHaveLength(2)
  })

  it('decide what a client drops by the numbers that came', async () => {
    const reply = make(
      anyOf(
        { properties: { n: number({ maximum: 5 }) } },
        { properties: { n: number({}), id: as('float64', 'bigint') } },
      ),
    )
    const api = defineApi({ get: { method: 'GET', path: '/', responses: { 200: reply } } })
    const client = createClient(api, { dropUnknownKeys: true, fetch: () => new Response('{"n":9,"id":7,"more":1}') })
    expect((await client.get()).body).toEqual({ n: 9, id: 7n })
  })
})

it('shows rules in types and doc comments', () => {
  const { dts } = compile(JSON.stringify(item), { filename: 'item.jtd.json' })
  expect(dts).toMatch(/\* @exclusiveMinimum 0\s+\* @maximum 1000\s+\*\/\s+count: number;/)
  expect(dts).toMatch(/type Item = [^}]+@default 1 \*\/\s+level: 1 \| 2 \| null;\s+size\?: number \| "any";/)
  expect(dts).toMatch(/type ItemJson = [^}]+level\?: 1 \| 2 \| null;/)
  expect(dts).toContain('jtd.Schema<schema.Item, schema.ItemJson, schema.ItemJson>')
  const dated = compile(JSON.stringify({ ...item, properties: { at: as('timestamp', 'Date') } }), {
    filename: 'item.jtd.json',
  })
  expect(dated.dts).toMatch(/type ItemInput = \{\s+at: Date;[^}]+level\?:/)
})

it('lists broken rules past the hundredth issue, in order and in the schema’s words', () => {
  const row = {
    properties: {
      name: text({ minLength: 1, message: 'Name it' }),
      tags: ruled({ elements: { type: 'string' } }, { minItems: 1 }),
      shape: anyOf({ type: 'string' }, { properties: { x: number({ minimum: 1 }) } }),
      id: ruled(as('float64', 'bigint'), { maximum: 2 ** 53 }),
    },
  }
  const line = '{"tags":[],"shape":{"x":0},"id":9007199254740993}'
  const issues = [...createTextCheck({ elements: row })(`[${Array(50).fill(line).join(',\n')}]`)]
  expect(issues).toHaveLength(200)
  expect(brief(issues.slice(-4))).toEqual([
    '49.name: missing_property',
    '49.tags: minItems',
    '49.shape.x: minimum',
    '49.id: maximum',
  ])
  expect(issues.at(-4)).toMatchObject({ message: 'Name it', line: 50, column: 1 })
})
