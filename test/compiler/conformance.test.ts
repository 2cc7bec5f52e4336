import fc from 'fast-check'
import * as reference from 'jtd'
import { describe, expect, test } from 'vitest'
import { createSchema, InvalidSchemaError, isSchema, isValidSchema, validate } from '../../runtime/index.ts'
import { compile, SchemaError } from '../../src/compiler/index.ts'
import { nearMisses, schemas, validValues } from '../support/arbitraries.ts'
import { ENGINES, load } from '../support/modules.ts'
import { describeShared, readShared } from '../support/shared.ts'

const pointer = (path) => path.map((key) => `/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`).join('')
const pointers = (errors) => errors.map((error) => [pointer(error.instancePath), pointer(error.schemaPath)]).sort()

describeShared('RFC 8927 suites', () => {
  const suite = Object.entries(readShared('suites/jtd/validation.json'))
  const invalid = Object.entries(readShared('suites/jtd/invalid_schemas.json'))

  test('the suites are whole', () => expect([suite.length, invalid.length]).toEqual([316, 49]))

  describe.each(ENGINES)('%s', (_, make) => {
    test.each(suite)('%s', (_, { schema, instance, errors }) => {
      const made = make(schema)
      expect(pointers(made.validate(instance))).toEqual(pointers(errors))
      expect(pointers(validate(schema, instance))).toEqual(pointers(errors))
      expect(made.is(instance)).toBe(!errors.length)
    })

    test.each(readShared('cases/validation.json'))('$name', ({ schema, json, errors }) => {
      const made = make(JSON.parse(schema))
      expect(pointers(made.validate(JSON.parse(json)))).toEqual(errors.toSorted())
      expect(made.is(JSON.parse(json))).toBe(!errors.length)
    })
  })

  test.each(invalid)('refuses: %s', (_, schema) => {
    expect(() => compile(JSON.stringify(schema))).toThrow(SchemaError)
    expect(() => createSchema(schema)).toThrow(InvalidSchemaError)
    expect(() => validate(schema, null)).toThrow(InvalidSchemaError)
    expect(isValidSchema(schema)).toBe(false)
    expect(isSchema(schema)).toBe(reference.isSchema(schema))
  })
})

test('is, validate and the interpreter agree on valid values and near misses', () => {
  let rejected = 0
  for (const [seed, schema] of fc.sample(schemas, { seed: 8927, numRuns: 400 }).entries()) {
    const generated = load(schema)
    const interpreted = createSchema(schema)
    const pairs = validValues(schema).chain((valid) => fc.tuple(fc.constant(valid), nearMisses(valid)))
    for (const [valid, changed] of fc.sample(pairs, { seed, numRuns: 25 })) {
      const issues = validate(schema, changed)
      const context = JSON.stringify({ schema, valid, changed })
      expect([generated.is(valid), validate(schema, valid)], context).toEqual([true, []])
      expect([generated.is(changed), interpreted.is(changed)], context).toEqual([!issues.length, !issues.length])
      expect(generated.validate(changed), context).toEqual(issues)
      if (issues.length) rejected++
    }
  }
  expect(rejected).toBeGreaterThan(5000)
})
