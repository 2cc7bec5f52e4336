import { Validator } from '@seriousme/openapi-schema-validator'
import Ajv from 'ajv'
import Ajv2020 from 'ajv/dist/2020.js'
import addFormats from 'ajv-formats'
import { describe, expect, test } from 'vitest'
import { toJsonSchema } from '../../runtime/index.ts'
import { ENGINES } from '../support/modules.ts'
import { describeShared, readShared } from '../support/shared.ts'
import { typeCheck } from '../support/tsc.ts'

const TARGETS = { 'draft-2020-12': Ajv2020, 'draft-07': Ajv, 'openapi-3.0': Ajv }

/** Ajv on what `toJsonSchema` wrote, one instance for each target. */
function judgeFor(target) {
  const ajv = addFormats(new TARGETS[target]({ ownProperties: true }))
  return (jtd, value) => ajv.validate(toJsonSchema(jtd, { target }), value)
}

describeShared('Ajv’s verdicts on the output', () => {
  describe.each(Object.keys(TARGETS))('%s', (target) => {
    const accepts = judgeFor(target)

    test('are those of the RFC’s suite', () => {
      const cases = Object.entries(readShared('suites/jtd/validation.json'))
      const wrong = cases.filter(([, { schema, instance, errors }]) => accepts(schema, instance) !== !errors.length)
      expect(wrong.map(([name]) => name)).toEqual([])
    })

    test('differ on the harder cases only as documented', () => {
      const wrong = readShared('cases/validation.json').filter(
        ({ schema, json, errors }) => accepts(JSON.parse(schema), JSON.parse(json)) !== !errors.length,
      )
      expect(wrong.map(({ name }) => name)).toEqual([
        'property named __proto__',
        'space for T',
        'lower-case t and z',
        'offset without a colon',
      ])
    })
  })
})

const TREE = {
  definitions: { 'a/b~ c': { elements: { ref: 'a/b~ c', nullable: true } }, unused: {} },
  properties: { size: { type: 'uint8', metadata: { description: 'In cm', deprecated: 'Gone' } } },
  optionalProperties: { tree: { ref: 'a/b~ c' }, tone: { enum: ['dark'], nullable: true } },
}

test.each(Object.keys(TARGETS))('%s: refs with odd names resolve', (target) => {
  const accepts = judgeFor(target)
  expect([accepts(TREE, { size: 1, tree: [[null]], tone: null }), accepts(TREE, { size: 1, tree: [1] })]).toEqual([
    true,
    false,
  ])
})

test('the output has descriptions, and only the definitions that are used', () => {
  const { properties, $defs } = toJsonSchema(TREE)
  expect(properties.size).toStrictEqual({
    type: 'integer',
    minimum: 0,
    maximum: 255,
    description: 'In cm',
    deprecated: true,
  })
  expect(Object.keys($defs)).toEqual(['a/b~ c'])
  expect(() => toJsonSchema(TREE, { target: 'draft-04' })).toThrow('found "draft-04"')
})

test('openapi-3.0 output is valid in such a document', async () => {
  const union = { discriminator: 'k', mapping: { a: { properties: {} } }, nullable: true }
  const properties = { union, any: { nullable: true }, tone: TREE.optionalProperties.tone, none: { properties: {} } }
  const components = { schemas: { Sample: toJsonSchema({ properties }, { target: 'openapi-3.0' }) } }
  const document = { openapi: '3.0.3', info: { title: '', version: '' }, paths: {}, components }
  expect(await new Validator().validate(document)).toEqual({ valid: true })
})

test.each(ENGINES)('%s schema objects are Standard JSON Schemas', (_, make) => {
  const { input, output } = make(TREE)['~standard'].jsonSchema
  for (const target of Object.keys(TARGETS)) {
    expect([input({ target }), output({ target })]).toEqual(Array(2).fill(toJsonSchema(TREE, { target })))
  }
})

test('and their types say so', () => {
  const main = `
    import type { StandardJSONSchemaV1 } from '@standard-schema/spec'
    import schema, { type Tree } from './tree.jtd.json'
    export const standard: StandardJSONSchemaV1<Tree> = schema`
  expect(typeCheck({ 'tree.jtd.json': TREE, 'main.ts': main })).toBe('')
})
