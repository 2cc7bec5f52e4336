import fc from 'fast-check'
import { expect, test } from 'vitest'
import { stringify } from 'yaml'
import { compile, linkSchema } from '../../src/compiler/index.ts'
import { schemas } from '../support/arbitraries.ts'
import { load, thrownBy } from '../support/modules.ts'

const filename = 'place.jtd.yml'
const read = (text) => linkSchema(text, { filename })

test('YAML gives the same module as JSON', () => {
  for (const schema of fc.sample(schemas, { seed: 6, numRuns: 100 })) {
    const body = (source, name) => compile(source, { filename: name }).code.replace(/^.*/, '')
    expect(body(stringify(schema), filename)).toBe(body(JSON.stringify(schema), 'place.jtd.json'))
  }
})

test('comments, anchors and merge keys', () => {
  const text = `
    # Where something is
    definitions:
      base:
        properties: &fields
          name: &text { type: string }
          code: *text
    properties:
      code: { enum: [NO, on, off, y, 2026-01-31] }
      <<: [*fields, { name: {}, 404: *text }]
      "<<": {}
      1.0: {}`
  expect(read(text).properties).toEqual({
    code: { enum: ['NO', 'on', 'off', 'y', '2026-01-31'] },
    name: { type: 'string' },
    404: { type: 'string' },
    '<<': {},
    '1.0': {},
  })
  expect(read('%YAML 1.1\n---\nenum: [NO]')).toEqual({ enum: ['NO'] })
})

test('one variant may serve two tags', () => {
  const { is } = load('discriminator: k\nmapping: { a: &v { properties: {} }, b: *v }', { filename })
  expect(['a', 'b', 'c'].map((k) => is({ k }))).toEqual([true, true, false])
})

test('files as people save them', () => {
  const text = 'enum:\n  - café\n'
  for (const source of [
    Buffer.from(`\ufeff${text}`, 'utf16le'),
    `\ufeff${text}`,
    text.replaceAll('\n', '\r\n'),
    text.replaceAll('\n', '\r'),
  ]) {
    expect(read(source)).toEqual({ enum: ['café'] })
  }
})

test.each([
  ['properties:\n  age:\n    type: unit8', 'unknown_type', 3, 11],
  ['metadata: { x: &m { type: text } }\nelements:\n  <<: *m', 'unknown_type', 1, 27],
  ['properties:\n  a: {}\n  a: {}', 'duplicate_key', 3, 3],
  ['properties:\n\ta: {}', 'invalid_yaml', 2, 1],
  ['elements: *nothing', 'invalid_yaml', 1, 11],
  ['type: string\n---\ntype: uint8', 'invalid_yaml', 2, 1],
  ['elements: !include other.yaml', 'invalid_yaml', 1, 11],
  ['? [a]\n: {}', 'invalid_yaml', 1, 3],
  ['<<: 1', 'invalid_yaml', 1, 5],
  ['# nothing', 'invalid_yaml', 1, 1],
  ['enum: [1, 2]', 'invalid_keyword', 1, 7],
  ['elements: &self { elements: *self }', 'too_deep', 1, 29],
])('%j', (text, code, line, column) => {
  expect(thrownBy(() => read(text))).toMatchObject({ name: 'SchemaError', code, line, column })
})

test('aliases cannot multiply without end, nor nesting overflow', () => {
  const levels = Array.from({ length: 30 }, (_, level) => `  - &a${level + 1} [*a${level}, *a${level}, *a${level}]`)
  expect(thrownBy(() => read(`metadata:\n x:\n  - &a0 0\n${levels.join('\n')}`)).code).toBe('too_large')
  expect(thrownBy(() => read('['.repeat(20_000) + ']'.repeat(20_000))).code).toBe('too_deep')
})

test('a schema nests 256 levels in YAML too', () => {
  expect(read(`${'{properties: {a: '.repeat(256)}{}${'}}'.repeat(256)}`)).toHaveProperty('properties.a')
})
