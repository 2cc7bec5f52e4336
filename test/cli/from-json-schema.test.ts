import { describe, expect, test } from 'vitest'
import { linkSchema } from '../../src/compiler/index.ts'
import { Converter } from '../../src/tools/from-json-schema/converter.ts'
import { fromJsonSchema } from '../../src/tools/from-json-schema/index.ts'
import { createCli } from './run.ts'

const DRAFT_4 = 'http://json-schema.org/draft-04/schema#'
const DRAFT_7 = 'http://json-schema.org/draft-07/schema#'
const STRING = { type: 'string' }
const NOTHING = { discriminator: 'type', mapping: {} }
const OPEN = { additionalProperties: true }

const ruled = (jtd, rules) => ({ ...jtd, metadata: { ...jtd.metadata, rules } })
const anyOf = (...members) => ruled({}, { anyOf: members })
const object = (properties, others = {}) => ({ type: 'object', properties, ...others })
const tagged = (kind, properties = {}) => object({ kind, ...properties }, { required: ['kind'] })
const ref = (name) => ({ $ref: `#/$defs/${name}` })
const documentOf = (value, uri = 'file:///api/a.json') => ({ value, uri, name: 'root' })

/** The result, which must build, and its warnings as `code pointer`. */
function convert(value, options) {
  const { schema, warnings } = fromJsonSchema(documentOf(value), options)
  linkSchema(JSON.stringify(schema))
  return { schema, warnings: warnings.map(({ code, pointer }) => `${code} ${pointer}`) }
}

test.each([
  ['true', true, {}],
  ['false', false, NOTHING],
  ['null', { type: 'null' }, { ...NOTHING, nullable: true }],
  ['a type list', { type: ['string', 'boolean', 'null'] }, { ...anyOf(STRING, { type: 'boolean' }), nullable: true }],
  [
    'a keyword without a type',
    { minLength: 1 },
    {
      ...anyOf(
        { values: {} },
        { elements: {} },
        ruled(STRING, { minLength: 1 }),
        { type: 'float64' },
        { type: 'boolean' },
      ),
      nullable: true,
    },
  ],
  [
    'a mixed enum',
    { enum: ['a', 1, true, null, 'a'] },
    {
      ...anyOf({ enum: ['a'] }, ruled({ type: 'int32' }, { enum: [1] }), ruled({ type: 'boolean' }, { enum: [true] })),
      nullable: true,
    },
  ],
  ['an enum under rules', { type: 'string', enum: ['a', 'bb', 1], maxLength: 1 }, { enum: ['a'] }],
  [
    'described constants',
    { oneOf: [{ const: 'a', title: 'First' }, { const: 'b' }] },
    { enum: ['a', 'b'], metadata: { enumDescription: { a: 'First' } } },
  ],
  ['an enum under a format', { enum: ['a', '2024-02-29'], format: 'date' }, { enum: ['2024-02-29'] }],
  ['a byte', { type: 'integer', minimum: 0, exclusiveMaximum: 256 }, { type: 'uint8' }],
  ['int32', { type: 'integer', format: 'int32', minimum: 0.5 }, ruled({ type: 'int32' }, { minimum: 1 })],
  [
    'int64',
    { type: 'integer', format: 'int64' },
    ruled({ type: 'float64', metadata: { format: 'int64' } }, { integer: true }),
  ],
  [
    'a flag for an exclusive bound',
    { type: 'number', minimum: 0, exclusiveMinimum: true, maximum: 1, exclusiveMaximum: false },
    ruled({ type: 'float64' }, { exclusiveMinimum: 0, maximum: 1 }),
  ],
  ['an empty range', { type: ['integer', 'boolean'], minimum: 1.2, maximum: 1.8 }, { type: 'boolean' }],
  ['date-time', { type: 'string', format: 'date-time', nullable: true }, { type: 'timestamp', nullable: true }],
  ['a format that we lack', { type: 'string', format: 'ipv4' }, { ...STRING, metadata: { format: 'ipv4' } }],
  ['nullable beside an enum', { type: 'string', enum: ['a'], nullable: true }, { enum: ['a'] }],
  ['nullable without a type', { allOf: [STRING], nullable: true }, { ...STRING, nullable: true }],
  ['a map', { type: 'object', additionalProperties: STRING }, { values: STRING }],
  ['a name that is only required', { type: 'object', required: ['a'] }, { properties: { a: {} }, ...OPEN }],
  ['a forbidden property', object({ a: false }), { optionalProperties: { a: NOTHING }, ...OPEN }],
  [
    'inherited names',
    object({ ['__proto__']: STRING }, { required: ['constructor'], additionalProperties: true }),
    { properties: { constructor: {} }, optionalProperties: { ['__proto__']: STRING }, ...OPEN },
  ],
  [
    'allOf with a closed member',
    { allOf: [object({ a: STRING }, { additionalProperties: false }), object({ a: { maxLength: 2 }, b: STRING })] },
    { optionalProperties: { a: ruled(STRING, { maxLength: 2 }) } },
  ],
  [
    'unevaluatedProperties',
    { allOf: [object({ a: STRING })], properties: { b: STRING }, unevaluatedProperties: false },
    { optionalProperties: { a: STRING, b: STRING } },
  ],
  [
    'a tuple of one kind',
    { type: 'array', items: [STRING, STRING], additionalItems: false, uniqueItems: true },
    ruled({ elements: STRING }, { maxItems: 2, uniqueItems: true }),
  ],
  [
    'notes and defaults',
    object(
      { a: { ...STRING, default: 'x', deprecated: true }, b: { ...STRING, default: 'y' } },
      { required: ['b'], description: 'Both' },
    ),
    {
      properties: { b: { ...STRING, metadata: { default: 'y' } } },
      optionalProperties: { a: ruled({ ...STRING, metadata: { deprecated: true } }, { default: 'x' }) },
      ...OPEN,
      metadata: { description: 'Both' },
    },
  ],
  [
    'a tagged union',
    { oneOf: [tagged({ const: 'a' }, { x: STRING }), tagged({ enum: ['b', 'c'] }), { type: 'null' }] },
    {
      discriminator: 'kind',
      mapping: {
        a: { optionalProperties: { x: STRING }, ...OPEN },
        b: { properties: {}, ...OPEN },
        c: { properties: {}, ...OPEN },
      },
      nullable: true,
    },
  ],
  [
    'tags that overlap',
    { oneOf: [tagged({ const: 'a' }), tagged(STRING)], discriminator: { propertyName: 'kind' } },
    anyOf({ properties: { kind: { enum: ['a'] } }, ...OPEN }, { properties: { kind: STRING }, ...OPEN }),
  ],
])('%s converts exactly', (_name, original, schema) => {
  expect(convert(original)).toEqual({ schema, warnings: [] })
})

test.each([
  [{ type: 'number', multipleOf: 2 }, { type: 'float64' }, 'inexpressible /multipleOf'],
  [{ ...STRING, not: { const: '' }, multipleOf: 2 }, STRING, 'inexpressible /not'],
  [{ ...STRING, pattern: '\\_' }, STRING, 'malformedKeyword /pattern'],
  [{ ...STRING, required: true }, STRING, 'malformedKeyword /required'],
  [{ type: 'array', items: 'string' }, { elements: {} }, 'malformedKeyword /items'],
  [{ type: 'array', prefixItems: 1, items: false }, { elements: {} }, 'malformedKeyword /prefixItems'],
  [{ type: 'array', prefixItems: [STRING] }, { elements: {} }, 'inexpressible /prefixItems'],
  [{ const: [1] }, { elements: {} }, 'inexpressible /const'],
  [{ type: 'integer', minimum: 2 ** 60 }, ruled({ type: 'float64' }, { minimum: 2 ** 60 }), 'inexpressible /minimum'],
  [{ $ref: 'other.json' }, {}, 'unresolvedRef /$ref'],
  [{ $ref: '#/constructor' }, {}, 'unresolvedRef /$ref'],
  [{ anyOf: [{ $ref: '#' }, STRING] }, { ref: 'root', definitions: { root: {} } }, 'refLoop '],
  [
    { type: 'object', patternProperties: { '^a': STRING }, additionalProperties: false },
    { values: STRING },
    'inexpressible /patternProperties',
  ],
  [
    object({ a: {} }, { additionalProperties: STRING }),
    { optionalProperties: { a: {} }, ...OPEN },
    'inexpressible /additionalProperties',
  ],
  [
    object({ a: { ...STRING, default: 1 } }),
    { optionalProperties: { a: { ...STRING, metadata: { default: 1 } } }, ...OPEN },
    'invalidDefault /properties/a/default',
  ],
  [
    object({ a: { $ref: '#', default: {} } }),
    {
      ref: 'root',
      definitions: { root: { optionalProperties: { a: { ref: 'root', metadata: { default: {} } } }, ...OPEN } },
    },
    'invalidDefault /properties/a/default',
  ],
])('%j is left looser', (original, schema, warning) => {
  expect(convert(original)).toEqual({ schema, warnings: [warning] })
})

describe('refs', () => {
  test.each([
    ['escapes', { $ref: '#/$defs/a~1b%20~0', $defs: { 'a/b ~': STRING } }, 'a/b ~'],
    ['an anchor', { $ref: '#here', $defs: { a: { $anchor: 'here', ...STRING } } }, 'a'],
    ['a draft 4 anchor', { $schema: DRAFT_4, $ref: '#here', definitions: { a: { id: '#here', ...STRING } } }, 'a'],
    ['an $id', { $id: 'https://example.com/x/', $ref: 'a', $defs: { b: { $id: '/x/a', ...STRING } } }, 'b'],
    ['any pointer', { $ref: '#/x/properties/name', x: object({ name: STRING }) }, 'x_name'],
    ['ignored siblings', { $schema: DRAFT_7, ...ref('a'), maxLength: 1, $defs: { a: STRING } }, 'a'],
    ['a type that adds nothing', { ...STRING, allOf: [ref('a')], $defs: { a: STRING } }, 'a'],
  ])('%s', (_name, original, name) => {
    expect(convert(original)).toEqual({ schema: { ref: name, definitions: { [name]: STRING } }, warnings: [] })
  })

  test('siblings apply after draft 7', () => {
    expect(convert({ ...ref('a'), maxLength: 1, $defs: { a: STRING } }).schema).toMatchObject(
      ruled(STRING, { maxLength: 1 }),
    )
  })

  test('a pointer starts at the nearest $id', () => {
    const inner = { $id: 'inner', ...ref('a'), $defs: { a: STRING } }
    const { definitions } = convert({ $defs: { a: true, inner } }).schema
    expect(definitions).toEqual({ a: {}, inner: { ref: 'a2' }, a2: STRING })
  })

  test('subtypes may take in the parent that lists them', () => {
    const pet = { ...tagged(STRING), oneOf: [ref('cat'), ref('dog')] }
    const subtype = (kind) => ({ allOf: [ref('pet'), object({ kind: { const: kind } })] })
    const { schema, warnings } = convert({ $defs: { pet, cat: subtype('cat'), dog: subtype('dog') } })
    expect(Object.keys(schema.definitions.pet.mapping)).toEqual(['cat', 'dog'])
    expect(schema.definitions.cat).toEqual({ properties: { kind: { enum: ['cat'] } }, ...OPEN })
    expect(warnings).toEqual([])
  })

  test('a merge of recursive schemas is a definition', () => {
    const $defs = { a: object({ next: ref('a') }), b: object({ next: ref('b'), id: STRING }) }
    const { definitions } = convert({ allOf: [ref('a'), ref('b')], $defs }).schema
    expect(definitions.b_next).toEqual({ optionalProperties: { next: { ref: 'b_next' }, id: STRING }, ...OPEN })
  })
})

test('many schemas share definitions, other documents are loaded once, and keywords can be ignored', () => {
  const asked = []
  const load = (uri) => {
    asked.push(uri)
    return documentOf({ $defs: { id: { ...STRING, maxLength: 3, not: STRING } } }, uri)
  }
  const converter = new Converter({ load, ignored: new Set(['maxLength']) })
  const id = { $ref: 'common.json#/$defs/id' }
  const root = converter.open(documentOf({ one: id, many: { type: 'array', items: id } }))
  expect(root.children.map((source) => converter.convert(source))).toEqual([{ ref: 'id' }, { elements: { ref: 'id' } }])
  expect(converter.finish()).toMatchObject({
    definitions: { id: STRING },
    warnings: [{ code: 'inexpressible', pointer: '/$defs/id/not', document: { uri: 'file:///api/common.json' } }],
  })
  expect(asked).toEqual(['file:///api/common.json'])
})

describe('convert --from json-schema', () => {
  test('reads YAML, and warns at the keyword', async () => {
    const { run } = createCli({
      'a.yaml': 'type: array\ntitle: Prices\u00a0\nitems:\n  type: number\n  multipleOf: 5\n',
    })
    const { status, stdout, stderr } = await run('convert a.yaml --from json-schema')
    expect(JSON.parse(stdout)).toEqual({ elements: { type: 'float64' }, metadata: { title: 'Prices\u00a0' } })
    expect(stderr).toBe('warning: a.yaml:5:3: "multipleOf" cannot be expressed, and is left out (#/items/multipleOf)\n')
    expect(status).toBe(0)
  })

  test('refuses what is no schema', async () => {
    const result = await createCli().run('convert - --from json-schema', '\n[]')
    expect(result).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('<stdin>:2:1: Expected a JSON Schema'),
    })
  })
})
