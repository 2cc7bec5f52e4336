import fc from 'fast-check'
import { expect, test } from 'vitest'
import { createSchema, parseJson } from '../../runtime/index.ts'
import { parseHint } from '../../src/tools/infer/hints.ts'
import { Shape } from '../../src/tools/infer/shape.ts'
import { createCli } from './run.ts'

/** The schema for JSON texts, once it is seen to accept them. */
function infer(texts, hints = []) {
  const shape = new Shape(hints)
  for (const text of texts) shape.add(parseJson(text, { numbers: 'text' }))
  const schema = shape.toSchema(new Set())
  const { parseJson: parse } = createSchema(schema)
  for (const text of texts) parse(text)
  return schema
}

test.each([
  ['1 -2', { type: 'int32' }],
  ['1 4294967295', { type: 'uint32' }],
  ['-1 4294967295', { type: 'float64' }],
  ['10.0', { type: 'float64' }],
  ['1 9007199254740993 null', { type: 'float64', metadata: { as: 'bigint' }, nullable: true }],
  ['0.5 9007199254740993', { type: 'float64', metadata: { as: 'JsonNumber' } }],
  ['0.10000000000000000001', { type: 'float64', metadata: { as: 'JsonNumber' } }],
  ['"1" "9007199254740993"', { type: 'string', metadata: { as: 'bigint' } }],
  ['"9007199254740993" "007"', { type: 'string' }],
  ['"12345"', { type: 'string' }],
  ['"2026-01-31T09:00:00Z"', { type: 'timestamp' }],
  ['"2026-01-31T09:00:00Z" "2026-02-30T09:00:00Z"', { type: 'string' }],
  ['1 "1"', {}],
  ['null', {}],
  ['[] [true]', { elements: { type: 'boolean' } }],
  ['{}', { properties: {} }],
  [
    '{"a":[]} {"a":[],"constructor":null}',
    { properties: { a: { elements: {} } }, optionalProperties: { constructor: {} } },
  ],
])('%s', (texts, schema) => {
  expect(infer(texts.split(' '))).toEqual(schema)
})

test('accepts any samples, whatever the hints', () => {
  const hint = fc
    .tuple(fc.constantFrom('enum', 'values', 'discriminator'), fc.constantFrom('/-', '/a', '/-/a', '/__proto__'))
    .map(([form, pointer]) => parseHint(form, pointer))
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('a', '__proto__', null, 1, 0.5, 2 ** 60, true),
      fc.array(tie('value'), { maxLength: 2 }),
      fc.dictionary(fc.constantFrom('a', 'b', '__proto__'), tie('value')),
    ),
  }))
  const texts = fc.array(value.map(JSON.stringify), { maxLength: 3 })
  fc.assert(
    fc.property(texts, fc.array(hint), (samples, hints) => !!infer(samples, hints)),
    { numRuns: 1000 },
  )
})

test('leaves open what is nested deeper than a schema may be', () => {
  const text = `${'{"t":"x","a":'.repeat(999)}1${'}'.repeat(999)}`
  const hints = Array.from({ length: 200 }, (_, depth) => parseHint('discriminator', `${'/a'.repeat(depth)}/t`))
  expect(infer([text], hints).discriminator).toBe('t')
})

test('takes hints, and warns of one that does not fit', async () => {
  const { stdout, stderr } = await createCli().run(
    'infer --discriminator-hint /type --values-hint /a~1b --enum-hint /a~1b/- --enum-hint /id',
    '{"type":"set","a/b":{"x":"on","y":"off"}}\n{"type":"drop","id":1}\n',
  )
  expect(JSON.parse(stdout)).toEqual({
    discriminator: 'type',
    mapping: {
      set: { properties: { 'a/b': { values: { enum: ['off', 'on'] } } } },
      drop: { properties: { id: { type: 'int32' } } },
    },
  })
  expect(stderr).toMatch(/^warning: --enum-hint "\/id" does not fit.*\n$/)
})

test.each([
  ['infer', '1\n[1e999]', 1, '<stdin>:2:2: This number is past the range'],
  ['infer --format lines', '\n', 2, 'no values'],
  ['infer --enum-hint role', '1', 2, 'starts with "/"'],
])('%s refuses %j', async (args, input, status, message) => {
  expect(await createCli().run(args, input)).toMatchObject({
    status,
    stdout: '',
    stderr: expect.stringContaining(message),
  })
})
