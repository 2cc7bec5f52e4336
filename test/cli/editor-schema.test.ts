import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { Ajv } from 'ajv'
import { expect, test } from 'vitest'
import { RULE_NAMES } from '../../runtime/rules/check-written.ts'
import { prepareSchema } from '../../runtime/rules/prepare.ts'
import { AS_NAMES, asFault } from '../../runtime/schema/as.ts'
import { KEYWORDS } from '../../runtime/schema/check-schema.ts'
import { TYPES } from '../../runtime/schema/jtd.ts'
import { describeShared, readShared, sharedSchemas } from '../support/shared.ts'

const editorSchema = createRequire(import.meta.url)('unplugin-jtd/jtd.schema.json')
const accepts = new Ajv({ strictTypes: true }).compile(editorSchema)

test('offers the keywords and types that the compiler knows', () => {
  const { properties } = editorSchema.definitions.schema
  expect(Object.keys(properties)).toEqual(Object.keys(KEYWORDS))
  expect(properties.type.enum).toEqual(TYPES)
})

test('agrees with the compiler on metadata.as', () => {
  const objects = [true, false, undefined].map((additionalProperties) => ({ properties: {}, additionalProperties }))
  const forms = [...TYPES.map((type) => ({ type })), ...objects]
  const schemas = [...Object.keys(AS_NAMES), 'Map'].flatMap((as) =>
    forms.map((form) => ({ ...form, metadata: { as } })),
  )
  expect(schemas.filter((schema) => accepts(schema))).toEqual(schemas.filter((schema) => !asFault(schema)))
})

test('offers and describes each rule', () => {
  const { rules, ruleName } = editorSchema.definitions
  expect(Object.keys(rules.properties).filter((name) => rules.properties[name].description)).toEqual(RULE_NAMES)
  expect(ruleName.enum).toEqual(RULE_NAMES)
})

test('agrees with the compiler on how rules are written and placed', () => {
  const forms = [...TYPES.map((type) => ({ type })), {}, { elements: {} }, { properties: {} }, { enum: ['a'] }]
  const written = [
    ...['minLength', 'maxLength', 'minItems', 'maxItems'].flatMap((name) => [1, -1, 0.5].map((n) => ({ [name]: n }))),
    ...['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'].flatMap((name) => [
      { [name]: 1 },
      { [name]: 'a' },
    ]),
    ...[{ pattern: 'a' }, { format: 'uri' }, { format: 'url' }, { integer: true }, { uniqueItems: true }, { enum: [] }],
    ...[[{}], [{ type: 'text' }], []].map((anyOf) => ({ anyOf })),
    ...['base', [{ ref: 'base', partial: true }], { pick: [] }, []].map((base) => ({ extends: base })),
    ...['a', { minimum: 'a', missing_property: 'b' }, { other: 'a' }, 1].map((message) => ({ message })),
    { message: 'a', other: 1 },
    // These are someone else's.
    ...[{ owner: 'billing' }, {}, ['required'], 'strict', null],
  ]
  const definitions = { base: { properties: {} } }
  const schemas = written.flatMap((rules) => forms.map((form) => ({ definitions, ...form, metadata: { rules } })))
  const heir = { additionalProperties: true, metadata: { rules: { extends: 'base' } } }
  schemas.push({ definitions, ...heir }, { definitions, discriminator: 'is', mapping: { heir } })
  const compiles = (schema) => {
    try {
      return !!prepareSchema(schema)
    } catch {
      return false
    }
  }
  expect(schemas.filter((schema) => accepts(schema) !== compiles(schema))).toEqual([])
})

describeShared('the JSON Schema for schema files', () => {
  test('accepts every schema of the suite for rules', () => {
    expect(readShared('suites/rules/cases.json').filter(({ schema }) => !accepts(schema))).toEqual([])
  })

  test('accepts every valid schema', () => {
    const ofSuite = Object.values(readShared('suites/jtd/validation.json')).map(({ schema }) => schema)
    const ofProjects = sharedSchemas('.jtd.json').map((path) => JSON.parse(readFileSync(path, 'utf8')))
    expect([...ofSuite, ...ofProjects].filter((schema) => !accepts(schema))).toEqual([])
  })

  test('refuses every invalid one, but for rules that compare names', () => {
    const invalid = Object.entries(readShared('suites/jtd/invalid_schemas.json'))
    expect(invalid.filter(([, schema]) => accepts(schema)).map(([name]) => name)).toMatchInlineSnapshot(`
      [
        "ref but no definitions",
        "ref to non-existent definition",
        "sub-schema ref to non-existent definition",
        "properties shares keys with optionalProperties",
        "discriminator shares keys with mapping properties",
        "discriminator shares keys with mapping optionalProperties",
      ]
    `)
  })
})
