import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { describe, expect, test } from 'vitest'
import { compile } from '../../src/compiler/index.ts'
import { load } from '../support/modules.ts'

const SAMPLES = join(import.meta.dirname, '../samples')
const sample = (name) => readFileSync(join(SAMPLES, name, `${name}.jtd.json`), 'utf8')

test.each(readdirSync(SAMPLES))('sample: %s', async (name) => {
  const { code, dts } = compile(sample(name), { filename: `/anywhere/${name}.jtd.json` })
  await expect(code).toMatchFileSnapshot(join(SAMPLES, name, 'module.js.snap'))
  await expect(dts).toMatchFileSnapshot(join(SAMPLES, name, 'types.d.ts.snap'))
})

test('both maps lead to the key in the schema', () => {
  const source = sample('order')
  const { code, map, dts, dtsMap } = compile(source, { filename: 'src/order.jtd.json' })
  const find = (text, word) => {
    const before = text.slice(0, text.indexOf(word)).split('\n')
    return { line: before.length, column: before.at(-1).length }
  }
  const key = find(source, '"placedAt"')
  expect(originalPositionFor(new TraceMap(map), find(code, 'value.placedAt'))).toMatchObject({
    source: 'src/order.jtd.json',
    ...key,
  })
  expect(originalPositionFor(new TraceMap(dtsMap), find(dts, 'placedAt'))).toMatchObject({
    source: 'order.jtd.json',
    ...key,
  })
})

test('each member is a named export and a property of the default export', () => {
  const module = load(sample('order'), { filename: 'order.jtd.json' })
  const names = Object.keys(module).filter((name) => name !== 'default' && name !== '__esModule')
  expect(Object.keys(module.default).sort()).toEqual([...names, '~standard'].sort())
  for (const name of names) expect(module.default[name]).toBe(module[name])
  expect(module.schema).toEqual(JSON.parse(sample('order')))
  expect(module.Category.is({ name: 'tea', parent: null })).toBe(true)
  expect(module.Category.validate({ name: 1 })[0].schemaPath.join('/')).toBe(
    'definitions/category/properties/name/type',
  )
  expect(load(module.Payment.schema).is({ method: 'cash', tip: 1 })).toBe(true)
})

describe('names', () => {
  const namesOf = (keys, filename, rest = {}) => {
    const definitions = Object.fromEntries(keys.map((key) => [key, { enum: [key] }]))
    const module = load({ definitions, ...rest }, { filename })
    return Object.fromEntries(
      Object.entries(module.default)
        .filter(([, value]) => value.safeParse)
        .map(([name, value]) => [name, value.schema.ref ?? '(root)']),
    )
  }

  test('clashes are numbered, whatever the order in the file', () => {
    const keys = ['user', 'foo_bar', 'FooBar', 'fooBar2', '', '1st', 'été', '$']
    const expected = {
      User: '(root)',
      User2: 'user',
      FooBar: 'FooBar',
      FooBar2: 'fooBar2',
      FooBar3: 'foo_bar',
      Definition: '',
      Definition2: '$',
      _1st: '1st',
      Été: 'été',
    }
    expect(namesOf(keys, 'user.jtd.json')).toEqual(expected)
    expect(namesOf(keys.toReversed(), 'C:\\schemas\\user.jtd.json')).toEqual(expected)
  })

  test('a root that only points to its namesake shares the name', () => {
    expect(namesOf(['user'], 'user.jtd.json', { ref: 'user' })).toEqual({ User: 'user' })
  })

  test('a definition may be named like a global', () => {
    const definitions = { object: { properties: { n: { type: 'float64' } } }, array: { elements: { ref: 'object' } } }
    const module = load({ definitions: { ...definitions, number: {}, set: {} }, ref: 'array' })
    expect([module.is([{ n: 1 }]), module.Object.is({ n: 1 }), module.Array.is([{}])]).toEqual([true, true, false])
  })
})

test('text in a schema stays text', () => {
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it must stay text
  const text = '"\'`${globalThis.ran = 1}\\ */ globalThis.ran = 1 /*\n\u2028</script>//# sourceMappingURL=x \ud800'
  const variant = { properties: { [`${text}!`]: { enum: [text] } }, metadata: { description: text } }
  const schema = { definitions: { [text]: { discriminator: text, mapping: { [text]: variant } } }, ref: text }
  const filename = 'a\nglobalThis.ran = 1;.jtd.json'
  const module = load(schema, { filename })
  expect(module.is({ [text]: text, [`${text}!`]: text })).toBe(true)
  expect(module.schema).toEqual(schema)
  expect(globalThis.ran).toBeUndefined()
  expect(compile(JSON.stringify(schema), { filename }).code).not.toMatch(/<\/script|\u2028|sourceMappingURL=/)
})

test('a module holds only the checks that its schema needs', () => {
  expect(compile('{"elements":{"type":"string"}}').code).not.toMatch(/imestamp|depth|ownMembers|eval|Function/)
})

test('a type that a schema repeats often is written once, and checked as before', () => {
  const types = { string: '', boolean: true, uint8: 255, float64: 0.5 }
  const members = Object.entries(types).flatMap(([type, value]) =>
    Array.from({ length: 21 }, (_, index) => [type + index, type, value]),
  )
  const schema = { properties: Object.fromEntries(members.map(([key, type]) => [key, { type }])) }
  const valid = Object.fromEntries(members.map(([key, , value]) => [key, value]))
  const module = load(schema)
  expect(compile(JSON.stringify(schema)).code.match(/"string"/g)).toHaveLength(2)
  expect([module.schema, module.is(valid)]).toEqual([schema, true])
  for (const [key] of members)
    expect([module.is({ ...valid, [key]: NaN }), module.is({ ...valid, [key]: null })]).toEqual([false, false])
})

test('size follows the schema, not the paths through its refs', () => {
  const diamond = (levels) => {
    const definitions = { [levels]: { type: 'string' } }
    for (let level = 0; level < levels; level++) {
      definitions[level] = { properties: { left: { ref: `${level + 1}` }, right: { ref: `${level + 1}` } } }
    }
    return compile(JSON.stringify({ definitions, ref: '0' })).code.length
  }
  expect(diamond(400) / diamond(40)).toBeLessThan(11)
})
