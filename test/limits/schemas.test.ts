import { build } from 'esbuild'
import { describe, expect, test } from 'vitest'
import { createSchema, isSchema, isValidSchema, toJsonSchema, validate } from '../../runtime/index.ts'
import { compile, linkSchema } from '../../src/compiler/index.ts'
import plugin from '../../src/esbuild.ts'
import { ENGINES, load, thrownBy } from '../support/modules.ts'
import { Folder } from '../support/project.ts'
import { readersOf } from './readers.ts'
import { ARRAYS, codesOf, deepSchema, MB } from './values.ts'

describe.each([
  ['elements', '{"elements":', '}'],
  ['values', '{"nullable":true,"values":', '}'],
  ['properties', '{"properties":{"a":', '}}'],
])('a schema nested through %s', (_form, open, close) => {
  test('may have 256 levels', () => {
    const text = deepSchema(256, open, close)
    for (const read of readersOf(text)) expect(read()).toBeDefined()
    for (const [, create] of ENGINES) {
      const schema = create(JSON.parse(text))
      expect(codesOf(schema.validate(1))).toEqual(['invalid_type'])
      expect(toJsonSchema(schema)).toEqual(schema['~standard'].jsonSchema.input())
    }
  })

  test.each([257, 100_000])('may not have %i', (levels) => {
    const text = deepSchema(levels, open, close)
    const jtd = JSON.parse(text)
    for (const read of readersOf(text)) expect(thrownBy(read).code).toBe('too_deep')
    expect([isSchema(jtd), isValidSchema(jtd)]).toEqual([false, false])
    for (const use of [createSchema, validate, toJsonSchema]) expect(() => use(jtd)).toThrow('256 levels')
  })
})

test('metadata may nest as data does', () => {
  const withMetadata = (levels) => `{"metadata":{"a":${ARRAYS.text(levels - 2)}}}`
  expect(JSON.stringify(load(withMetadata(1000)).schema)).toBe(withMetadata(1000))
  for (const read of readersOf(withMetadata(1002))) expect(thrownBy(read).code).toBe('too_deep')
})

test.each(['[', '{', '- ', '? ', '{a: '])('megabytes of %j in YAML', (opener) => {
  expect(thrownBy(() => compile(opener.repeat(2 * MB), { filename: 'a.jtd.yaml' })).code).toBe('too_deep')
})

test.each([
  ['256 levels', () => deepSchema(257)],
  ['16 MB', () => ' '.repeat(16 * MB + 1)],
])('a bundler is told of %s', async (limit, source) => {
  const { root } = new Folder().write({ 'a.jtd.json': source(), 'main.js': "import './a.jtd.json'" })
  const options = { absWorkingDir: root, entryPoints: ['main.js'], bundle: true, write: false, logLevel: 'silent' }
  await expect(build({ ...options, plugins: [plugin()] })).rejects.toThrow(limit)
})

test('in a long chain of imports, a file sees what follows it and not what came before', () => {
  const link = (refOf) => {
    const sourceOf = (index) =>
      JSON.stringify(index < 3000 ? { metadata: { imports: [`${index + 1}`] }, elements: { ref: refOf(index) } } : {})
    const readImport = (name) => ({ filename: `k${name}.jtd.json`, source: sourceOf(+name) })
    return linkSchema(sourceOf(0), { readImport })
  }
  expect(link(() => 'k3000').definitions).toEqual({ k3000: {} })
  expect(thrownBy(() => link((index) => (index === 2000 ? 'k1999' : 'k3000'))).code).toBe('unknown_ref')
})

test('a description may fill the file', () => {
  const description = 'ā😀'.repeat(2 * MB)
  expect(load({ metadata: { description } }).schema.metadata.description === description).toBe(true)
})

describe('YAML', () => {
  const read = (source) => linkSchema(source, { filename: 'a.jtd.yaml' })

  test('may nest 600 levels', () => {
    const withMetadata = (levels) => `metadata: {a: ${'['.repeat(levels - 2)}x${']'.repeat(levels - 2)}}`
    expect(read(withMetadata(600)).metadata.a.flat(600)).toEqual(['x'])
    expect(() => read(withMetadata(601))).toThrow('600 levels')
  })

  test.each(['!!binary AAAA', '!!timestamp 2026-01-31', '!!set {a}', '!!omap [a: 1]'])('%s is not JSON', (tagged) => {
    expect(thrownBy(() => read(`metadata: {a: ${tagged}}`)).code).toBe('invalid_yaml')
  })

  test('aliases of aliases end at the limit', () => {
    const levels = Array.from({ length: 30 }, (_, level) => `  k${level + 1}: &k${level + 1} [*k${level}, *k${level}]`)
    expect(thrownBy(() => read(['metadata:', '  k0: &k0 x', ...levels].join('\n'))).code).toBe('too_large')
  })

  test.each([
    ['&a { elements: *a }', 'too_deep'],
    ['&a { <<: *a }', 'too_deep'],
    ['&a { *a : 1 }', 'invalid_yaml'],
    ['&a { [*a]: 1 }', 'invalid_yaml'],
  ])('%s contains itself', (source, code) => {
    expect(thrownBy(() => read(source)).code).toBe(code)
  })
})

describe.each(ENGINES)('a long chain of definitions, %s', (_engine, create) => {
  const chain = (link) => {
    const links = Array.from({ length: 3000 }, (_, index) => [`d${index}`, link({ ref: `d${index + 1}` })])
    return create({ definitions: { ...Object.fromEntries(links), d3000: {} }, ref: 'd0' })
  }

  test('of bare refs costs no stack', () => {
    expect(chain((ref) => ref).parseJson('1')).toBe(1)
  })

  test('does not lift the limit on data', () => {
    const schema = chain((elements) => ({ elements }))
    expect(schema.is(JSON.parse(ARRAYS.text(1000)))).toBe(true)
    expect(codesOf(schema.validate(JSON.parse(ARRAYS.text(1001))))).toEqual(['too_deep'])
  })
})
