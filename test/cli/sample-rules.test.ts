import { expect, test } from 'vitest'
import { createSchema, stringifyJson } from '../../runtime/index.ts'
import { Sampler } from '../../src/tools/sample/sampler.ts'
import { createCli } from './run.ts'

/** The distinct samples as JSON texts, once the schema has parsed each. */
function sample(schema, count = 40) {
  const sampler = new Sampler(schema, 'seed')
  const texts = Array.from({ length: count }, () => stringifyJson(sampler.next()))
  const { parseJson } = createSchema(schema)
  for (const text of texts) parseJson(text)
  return [...new Set(texts)]
}

const ruled = (schema, rules, as?) => ({ ...schema, metadata: { rules, ...(as && { as }) } })
const text = (rules, as?) => ruled({ type: 'string' }, rules, as)
const float = (rules, as?) => ruled({ type: 'float64' }, rules, as)
const list = (elements, rules) => ruled({ elements }, rules)
const anyOf = (...members) => ruled({}, { anyOf: members })
const narrowed = (node, rules) => ({ definitions: { node }, ...ruled({ ref: 'node' }, rules) })
const node = { ref: 'node' }
const onlyNull = { discriminator: 'type', mapping: {}, nullable: true }
const noText = text({ pattern: '^a{5}$', maxLength: 3 })
const noList = list({ type: 'boolean' }, { minItems: 3, uniqueItems: true })

test.each(
  [
    text({ minLength: 100, maxLength: 101 }),
    text({ maxLength: 2 }),
    ...['email', 'uri', 'uuid', 'date'].map((format) => text({ format })),
    text({ format: 'email', maxLength: 9 }),
    text({ format: 'uri', minLength: 80 }),
    text({ format: 'email', pattern: '@example\\.org$' }),
    text({ format: 'uri', pattern: '\\.png$' }),
    text({ pattern: '^(0|[1-9][0-9]*)$' }),
    text({ pattern: '^[a-z]+(-[a-z]+)*$', minLength: 60, maxLength: 60 }),
    text({ pattern: '^(?=.*[A-Z])(?=.*\\d)(?=.*[!#$%]).{8,}$' }),
    text({ pattern: '^\\p{Script=Greek}{2}[😀-😎]$', maxLength: 3 }),
    text({ pattern: '^(\\w{3})-\\1$' }),
    text({ pattern: '^id_', minLength: 20 }),
    text({ pattern: '^7', maxLength: 5, minimum: 100 }, 'bigint'),
    float({ exclusiveMinimum: 0, exclusiveMaximum: 1e-9 }),
    float({ exclusiveMinimum: 1e300 }),
    float({ maximum: -5000, integer: true }),
    float({ minimum: '9223372036854775700', maximum: '9223372036854775807' }, 'bigint'),
    float({ exclusiveMinimum: '0.10000000000000000001', maximum: '0.10000000000000000002' }, 'JsonNumber'),
    list({ type: 'int8' }, { minItems: 140, uniqueItems: true }),
    list({ optionalProperties: { a: ruled({ type: 'boolean' }, { default: true }) } }, { uniqueItems: true }),
    narrowed(float({ enum: Array.from({ length: 500 }, (_, index) => index) }), { minimum: 496 }),
    narrowed({ elements: { properties: { a: { type: 'uint8' } } } }, { minItems: 5, maxItems: 6 }),
    { definitions: { node: anyOf(list(node, { minItems: 2 }), { values: node }, float({ enum: [1] })) }, ...node },
    { definitions: { node: { optionalProperties: { a: list(node, { minItems: 1, uniqueItems: true }) } } }, ...node },
  ].map((schema) => [JSON.stringify(schema).slice(0, 150), schema]),
)('meets the rules, and varies: %s', (_name, schema) => {
  expect(sample(schema).length).toBeGreaterThan(3)
})

test('addresses are at example.com', () => {
  for (const one of sample(text({ format: 'email' }))) expect(one).toMatch(/^"[a-z]+@example\.com"$/)
  for (const one of sample(text({ format: 'uri' }))) expect(one).toMatch(/^"https:\/\/example\.com\/[a-z]+"$/)
})

test.each([noText, noList])('goes round a part whose rules it cannot meet: %#', (part) => {
  expect(sample({ optionalProperties: { part } })).toEqual(['{}'])
  expect(sample({ elements: part })).toEqual(['[]'])
  expect(sample({ ...part, nullable: true })).toEqual(['null'])
  expect(sample(anyOf(part, onlyNull))).toEqual(['null'])
  const mapping = { a: { properties: { part } }, b: { properties: {} } }
  expect(sample({ discriminator: 'is', mapping })).toEqual(['{"is":"b"}'])
})

test('ends where distinct items would have to nest for ever', () => {
  const definitions = { node: { optionalProperties: { a: list(node, { minItems: 2, uniqueItems: true }) } } }
  expect(sample({ definitions, ...node }, 5)).toEqual(['{}'])
})

test('a ref that leaves its definition only null gets null', () => {
  expect(sample(narrowed({ ...text({ format: 'uuid' }), nullable: true }, { maxLength: 5 }))).toEqual(['null'])
})

test.each([
  [{ properties: { a: noText } }, '"pattern": "^a{5}$" at /properties/a/metadata/rules/pattern'],
  [list(noList, { minItems: 1 }), '"uniqueItems" at /elements/metadata/rules/uniqueItems'],
  [narrowed(float({ enum: [1, 2] }), { minimum: 3 }), '"minimum": 3 at /metadata/rules/minimum'],
  [text({ minLength: 1e9 }), '"minLength": 1000000000 at'],
  [text({ pattern: '^(a{9999}){9999}$' }), '"pattern"'],
  [list({}, { minItems: 1e9 }), 'over a million parts'],
  [{ definitions: { node: list(node, { minItems: 1 }) }, ...node }, '"node" requires itself'],
])('names the rule that it cannot meet: %#', (schema, message) => {
  expect(() => sample(schema, 1)).toThrow(message)
})

test('the command prints the rule, and no sample', async () => {
  const { status, stdout, stderr } = await createCli({ 'a.jtd.json': noList }).run('sample a.jtd.json')
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' })
  expect(stderr).toContain('"uniqueItems" at /metadata/rules/uniqueItems')
})
