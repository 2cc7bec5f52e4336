import { readFileSync } from 'node:fs'
import { relative } from 'node:path'
import { isValidSchema, validate } from 'jtd'
import { expect, test } from 'vitest'
import { createSchema, parseJson, stringifyJson } from '../../runtime/index.ts'
import { linkSchema } from '../../src/compiler/index.ts'
import { fromJddf } from '../../src/tools/from-jddf.ts'
import { Shape } from '../../src/tools/infer/shape.ts'
import { Sampler } from '../../src/tools/sample/sampler.ts'
import { describeShared, SHARED, sharedSchemas } from '../support/shared.ts'
import { createCli } from './run.ts'

/** Samples as JSON texts, once both validators have accepted them. */
function sample(schema, count = 100) {
  const sampler = new Sampler(schema, 'seed')
  const texts = Array.from({ length: count }, () => stringifyJson(sampler.next()))
  const { parseJson: parse } = createSchema(schema)
  for (const text of texts) {
    parse(text, { strict: true })
    expect(validate(schema, JSON.parse(text))).toEqual([])
  }
  return texts
}

const node = { ref: 'node' }
const recursive = (definition) => ({ definitions: { node: definition }, ...node })
const chain = (length, link) => ({
  definitions: Object.fromEntries(Array.from({ length }, (_, at) => [at, at ? link({ ref: `${at - 1}` }) : {}])),
  ref: `${length - 1}`,
})

test.each([
  ['arrays', recursive({ properties: { a: { elements: node }, b: { values: node }, c: { elements: node } } })],
  [
    'optional members',
    recursive({ optionalProperties: Object.fromEntries([...'abcdefgh'].map((key) => [key, node])) }),
  ],
  ['nulls', recursive({ properties: { left: { ...node, nullable: true }, right: { ...node, nullable: true } } })],
  [
    'variants',
    recursive({
      discriminator: 'op',
      mapping: { add: { properties: { a: node, b: node, c: node } }, one: { properties: {} } },
    }),
  ],
])('ends on recursion through %s, and varies', (_name, schema) => {
  expect(new Set(sample(schema)).size).toBeGreaterThan(10)
})

test('satisfies metadata.as, and leaves out a part that has no value', () => {
  const rich = (type, as) => ({ type, metadata: { as } })
  const [text] = sample({
    definitions: { node: { properties: { node } } },
    properties: {
      a: rich('float64', 'bigint'),
      b: rich('string', 'bigint'),
      c: rich('timestamp', 'Date'),
      d: { elements: node },
    },
    optionalProperties: { e: rich('float64', 'JsonNumber'), node },
  })
  expect(text).toMatch(/^{"a":\d{16,},"b":"\d{16,}","c":"20.*Z","d":\[]/)
})

test.each([
  [recursive({ properties: { next: node } }), 'no finite value: "node" requires itself at next'],
  [{ properties: { a: { discriminator: 'tag', mapping: {} } } }, 'the "mapping" at a is empty'],
  [chain(1100, (ref) => ({ properties: { a: ref, b: ref } })), 'over a million parts'],
  [chain(1100, (ref) => ({ properties: { a: ref } })), 'more than 1000 levels'],
])('refuses a schema with no value to write: %#', (schema, message) => {
  expect(() => sample(schema, 1)).toThrow(message)
})

test('the same seed gives the same lines', async () => {
  const { run } = createCli({ 'a.jtd.json': { values: { type: 'string' } } })
  const [first, again, other] = await Promise.all(
    [1, 1, 2].map((seed) => run(`sample a.jtd.json --count 20 --seed ${seed}`)),
  )
  expect(first.stdout.match(/^{.*}$/gm)).toHaveLength(20)
  expect(again.stdout).toBe(first.stdout)
  expect(other.stdout).not.toBe(first.stdout)
})

test('stops when its reader has seen enough', async () => {
  const { child, finished } = createCli({ 'a.jtd.json': {} }).launch('sample a.jtd.json --count 1000000000000')
  child.stdout.once('data', () => child.stdout.destroy())
  expect(await finished).toMatchObject({ status: 0, stderr: '' })
})

describeShared('public schemas', () => {
  test.each(sharedSchemas('.json').map((path) => relative(SHARED, path)))('sample, then infer: %s', (name) => {
    const source = readFileSync(`${SHARED}/${name}`)
    const schema = name.endsWith('.jddf.json') ? fromJddf(source, name, expect.unreachable) : linkSchema(source)
    const texts = sample(schema)
    const shape = new Shape([])
    for (const text of texts) shape.add(parseJson(text, { numbers: 'text' }))
    const inferred = shape.toSchema(new Set())
    expect(isValidSchema(inferred)).toBe(true)
    const { safeParseJson } = createSchema(inferred)
    expect(texts.filter((text) => !safeParseJson(text).success)).toEqual([])
  })
})
