import { isValidSchema } from 'jtd'
import { describe, expect, test } from 'vitest'
import { createSchema } from '../../runtime/index.ts'
import { compile, linkSchema } from '../../src/compiler/index.ts'
import { thrownBy } from '../support/modules.ts'

const text = { type: 'string' }
const byte = { type: 'uint8' }
const extending = (bases, own = {}) => ({ ...own, metadata: { rules: { extends: bases } } })
const definitions = {
  user: { properties: { id: text, name: text }, optionalProperties: { age: byte }, additionalProperties: true },
  alias: { ref: 'user' },
  counted: { properties: { id: byte } },
}
const whole = { properties: { id: text, name: text }, optionalProperties: { age: byte } }

test.each([
  ['a name', extending('user'), whole],
  ['a name that leads through a ref', extending('alias'), whole],
  ['pick', extending({ ref: 'user', pick: ['id'] }), { properties: { id: text } }],
  ['nothing picked', extending({ ref: 'user', pick: [] }), { properties: {} }],
  ['omit', extending({ ref: 'user', omit: ['id', 'age'] }), { properties: { name: text } }],
  ['partial', extending({ ref: 'counted', partial: true }), { optionalProperties: { id: byte } }],
  ['a list, whose last wins', extending(['user', 'counted']), { ...whole, properties: { id: byte, name: text } }],
  [
    'own properties win',
    extending('user', { properties: { age: text }, optionalProperties: { id: byte } }),
    { properties: { name: text, age: text }, optionalProperties: { id: byte } },
  ],
  [
    'an open object',
    extending('counted', { additionalProperties: true }),
    { ...definitions.counted, additionalProperties: true },
  ],
  [
    "a variant, without its base's tag",
    { discriminator: 'id', mapping: { a: extending('user') } },
    { discriminator: 'id', mapping: { a: { ...whole, properties: { name: text } } } },
  ],
  [
    'a member of anyOf',
    { metadata: { rules: { anyOf: [text, extending('counted')] } } },
    { metadata: { rules: { anyOf: [text, definitions.counted] } } },
  ],
])('%s', (_, root, expected) => {
  const schema = { definitions, ...root }
  const source = JSON.stringify(schema)
  expect(linkSchema(source)).toEqual({ definitions, ...expected })
  expect(isValidSchema(linkSchema(source))).toBe(true)
  expect(createSchema(schema).schema).toEqual({ definitions, ...expected })
  expect(JSON.stringify(schema)).toBe(source)
})

test('a property named __proto__ is copied as any other', () => {
  const odd = JSON.parse('{"properties":{"__proto__":{}}}')
  const { schema } = createSchema(extending('odd', { definitions: { odd } }))
  expect(Object.keys(schema.properties)).toEqual(['__proto__'])
})

describe('through imports', () => {
  const files = {
    'base.jtd.json': '{\n"definitions":{"id":{"type":"string"},"spare":{}},\n"properties":{\n"id":{"ref":"id"}}}',
    'either.jtd.json': '{"definitions":{"n":{"type":"uint8"}},"metadata":{"rules":{"anyOf":[{"ref":"n"}]}}}',
    'bad.jtd.json': '{"properties":{"a":{"type":"uint8",\n"metadata":{"rules":{"minLength":1}}}}}',
  }
  const options = { filename: 'user.jtd.json', readImport: (filename) => ({ filename, source: files[filename] }) }
  const importing = (file, rules) => JSON.stringify({ metadata: { imports: [file], rules } })

  test('brings what the copied properties use, and no more', () => {
    const source = importing('base.jtd.json', { extends: 'base' })
    expect(linkSchema(source, options)).toEqual({ definitions: { id: text }, properties: { id: { ref: 'id' } } })
    const { dts, dtsMap } = compile(source, options)
    expect(dts).toMatch(/User = \{\s+id: Id/)
    expect(JSON.parse(dtsMap).sources).toContain('base.jtd.json')
  })

  test('counts the refs in anyOf as uses', () => {
    const linked = linkSchema(importing('either.jtd.json', { anyOf: [{ ref: 'either' }] }), options)
    expect(Object.keys(linked.definitions).sort()).toEqual(['either', 'n'])
  })

  test('places a mistake in the file that has it', () => {
    const error = thrownBy(() => compile(importing('bad.jtd.json', { extends: 'bad' }), options))
    expect(error).toMatchObject({ code: 'misplaced_rule', filename: 'bad.jtd.json', line: 2 })
  })
})

test('a long chain costs no stack', () => {
  const chain = Array.from({ length: 10_000 }, (_, index) => [`d${index}`, extending(`d${index + 1}`)])
  const schema = { definitions: { ...Object.fromEntries(chain), d10000: definitions.counted }, ref: 'd0' }
  expect(createSchema(schema).parse({ id: 1 })).toEqual({ id: 1 })
})
