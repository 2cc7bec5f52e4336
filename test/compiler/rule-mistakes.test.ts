import { describe, expect, test } from 'vitest'
import { createSchema, InvalidSchemaError, isValidSchema } from '../../runtime/index.ts'
import { compile, linkSchema } from '../../src/compiler/index.ts'
import { thrownBy } from '../support/modules.ts'
import { describeShared, readShared } from '../support/shared.ts'

const ruled = (rules, schema = {}) => ({ ...schema, metadata: { rules } })
const typed = (type, rules, as?) => ({ type, metadata: { as, rules } })
const optional = (schema, definitions?) => ({ definitions, optionalProperties: { a: schema } })
const list = (rules) => ruled(rules, { elements: {} })
const base = { properties: { id: { type: 'string' } } }
const heir = (bases, own?) => ({ definitions: { base, text: { type: 'string' } }, ...ruled({ extends: bases }, own) })

/** The code, the schema, how the line at fault starts, and words of the cause or the fix. */
const MISTAKES = [
  ['unknown_rule', typed('string', { minLenght: 1 }), '"minLenght"', 'Did you mean "minLength"?'],
  ['unknown_rule', typed('string', { maxLength: 1, regex: 'a' }), '"regex"', 'Use "pattern"'],
  ['unknown_rule', typed('string', { message: { minLenght: 'a' } }), '"minLenght"', 'Did you mean "minLength"?'],
  ['unknown_rule', heir({ ref: 'base', pik: [] }), '"pik"', 'Did you mean "pick"?'],
  ['misplaced_rule', typed('string', { minimum: 1 }), '"minimum"', 'use "minLength"'],
  ['misplaced_rule', typed('uint8', { maxLength: 1 }), '"maxLength"', 'use "maximum"'],
  ['misplaced_rule', list({ minLength: 1 }), '"minLength"', 'use "minItems"'],
  ['misplaced_rule', list({ format: 'uri' }), '"format"', 'inside "elements"'],
  ['misplaced_rule', typed('timestamp', { pattern: 'Z' }), '"pattern"', 'needs "type": "string"'],
  ['misplaced_rule', ruled({ minLength: 1 }, { enum: ['a'] }), '"minLength"', 'needs "type": "string"'],
  ['misplaced_rule', typed('int32', { integer: true }), '"integer"', 'a float type'],
  ['misplaced_rule', typed('float64', { integer: true }, 'bigint'), '"integer"', 'without "as"'],
  ['misplaced_rule', typed('string', { enum: ['a'] }), '"enum"', 'the "enum" keyword'],
  ['misplaced_rule', typed('string', { anyOf: [{}] }), '"anyOf"', 'into a member'],
  ['misplaced_rule', { properties: { a: ruled({ default: 1 }) } }, '"default"', '"optionalProperties"'],
  ['misplaced_rule', { definitions: { base }, ...ruled({ minItems: 1 }, { ref: 'base' }) }, '"minItems"', '"elements"'],
  ['misplaced_rule', heir('base', { ref: 'base' }), '"extends"', 'Remove "ref"'],
  ['misplaced_rule', ruled({ enum: [1] }), '"enum"', 'Add a "type"'],
  ['misplaced_rule', typed('uint8', { integer: true }), '"integer"', 'whole already'],
  ['misplaced_rule', ruled({ maxItems: 1 }, { values: {} }), '"maxItems"', 'refine()'],
  ['invalid_rule', typed('timestamp', { minimum: '2026-01-01T00:00:00Z' }), '"minimum"', 'refine()'],
  ['invalid_rule', typed('string', { minLength: '1' }), '"minLength"', 'Remove the quotes'],
  ['invalid_rule', typed('string', { minLength: -1 }), '"minLength"', 'a whole number from 0'],
  ['invalid_rule', typed('uint8', { minimum: '1' }), '"minimum"', 'Remove the quotes'],
  ['invalid_rule', typed('uint8', { exclusiveMinimum: true }), '"exclusiveMinimum"', 'the bound itself'],
  ['invalid_rule', typed('string', { pattern: '(a' }), '"pattern"', 'Unterminated group'],
  ['invalid_rule', typed('string', { format: 'emial' }), '"format"', 'Did you mean "email"?'],
  ['invalid_rule', typed('string', { format: 'date-time' }), '"format"', '"timestamp"'],
  ['invalid_rule', typed('string', { message: 1 }), '"message"', 'a string or an object'],
  ['invalid_rule', typed('string', { message: { invalid_type: 1 } }), '"invalid_type"', 'a string'],
  ['invalid_rule', typed('uint8', { enum: [1, 256] }), '256', 'from 0 to 255'],
  ['invalid_rule', ruled({ anyOf: [] }), '"anyOf"', 'an empty array'],
  ['invalid_rule', heir({ pick: [] }), '"extends"', 'an object with "ref"'],
  ['repeated_enum_value', typed('boolean', { enum: [true, true] }), 'true', 'twice'],
  ['empty_range', typed('string', { minLength: 3, maxLength: 2 }), '"minLength"', '"maxLength": 2'],
  ['empty_range', typed('float64', { exclusiveMinimum: 1, maximum: 1 }), '"exclusiveMinimum"', 'No value'],
  ['empty_range', typed('int8', { minimum: 1.2, maximum: 1.8 }), '"minimum"', 'No whole number'],
  ['empty_range', typed('uint8', { minimum: 256 }), '"minimum"', '0 to 255'],
  ['empty_range', optional(ruled({ maxItems: 1 }, { ref: 'b' }), { b: list({ minItems: 2 }) }), '"maxItems"', ': 2'],
  ['invalid_default', optional(typed('uint8', { default: 'a' })), '"default"', 'uint8'],
  ['invalid_default', optional(ruled({ default: { id: 1 } }, base)), '"id": 1', 'id: Expected'],
  ['invalid_default', optional(typed('uint8', { minimum: 1, default: 0 })), '"default"', 'not valid'],
  ['invalid_default', optional(ruled({ anyOf: [{ type: 'string' }], default: 1 })), '"default"', 'not valid'],
  [
    'invalid_default',
    optional(ruled({ default: '' }, { ref: 'b' }), { b: typed('string', { minLength: 1 }) }),
    '"default"',
    'not valid',
  ],
  [
    'invalid_default',
    { definitions: { b: optional(ruled({ default: {} }, { ref: 'b' })) } },
    '"default"',
    'never ends',
  ],
  [
    'invalid_default',
    {
      definitions: {
        b: ruled({ anyOf: [{ type: 'string' }, optional(ruled({ default: [{}, {}] }, { elements: { ref: 'b' } }))] }),
      },
    },
    '"default"',
    'never ends',
  ],
  ['unknown_type', ruled({ anyOf: [{}, { type: 'strng' }] }), '"type"', 'Did you mean "string"?'],
  ['unknown_ref', ruled({ anyOf: [{ ref: 'a' }] }), '"ref"', 'no definition'],
  ['unknown_rule', ruled({ anyOf: [typed('string', { patern: 'a' })] }), '"patern"', '"pattern"'],
  ['unknown_ref', heir('bsae'), '"extends"', 'Did you mean "base"?'],
  ['invalid_extends', heir('text'), '"extends"', 'not an object'],
  ['invalid_extends', heir({ ref: 'base', omit: ['ID'] }), '"ID"', 'Did you mean "id"?'],
  [
    'extends_loop',
    { definitions: { a: ruled({ extends: 'b' }), b: ruled({ extends: 'a' }) } },
    '"extends": "b"',
    '"a" → "b" → "a"',
  ],
  ['extends_loop', { definitions: { a: optional(ruled({ extends: 'a' })) } }, '"extends"', 'use "ref"'],
  ['ref_loop', { definitions: { a: ruled({ anyOf: [{}, { ref: 'a' }] }) } }, '"ref"', '"a" → "a"'],
] as const

test.each(MISTAKES)('%s: %j', (code, schema, start, words) => {
  const text = JSON.stringify(schema, null, 2)
  const error = thrownBy(() => compile(text))
  expect(error).toMatchObject({ code, reason: expect.stringContaining(words) })
  expect(text.split('\n')[error.line - 1].trim().slice(0, start.length)).toBe(start)

  const atRunTime = thrownBy(() => createSchema(schema))
  expect(atRunTime).toBeInstanceOf(InvalidSchemaError)
  expect(atRunTime.message).toContain(error.reason.split('. ')[0])
  expect(atRunTime.schemaPath).toContain('rules')
  expect(isValidSchema(schema)).toBe(true)
})

test.each([
  { type: 'uint8', metadata: { format: 'cents', pattern: '(', default: 'none' } },
  ruled({ owner: 'billing', audit: true }),
  ruled(['no-cache']),
  ruled('strict'),
  ruled(null),
  typed('string', { minLength: 1, minimum: '9007199254740993', enum: [1] }, 'bigint'),
  typed('float64', { minimum: 1, maximum: 1, integer: true, message: { integer: 'a', invalid_type: 'b' } }),
  optional(typed('timestamp', { default: '2026-01-31T09:00:00Z' }, 'Date')),
  optional(ruled({ default: {} }, optional(typed('uint8', { default: 1 })))),
  { definitions: { b: optional(ruled({ default: null }, { ref: 'b', nullable: true })) } },
])('%j is no mistake', (schema) => {
  const text = JSON.stringify(schema)
  expect(linkSchema(text)).toEqual(JSON.parse(text))
  expect(createSchema(schema).schema).toBe(schema)
})

describeShared('the rule suite', () => {
  test('holds no schema that is refused', () => {
    const refuses = ({ schema }) => {
      try {
        return !linkSchema(JSON.stringify(schema)) || !createSchema(schema)
      } catch {
        return true
      }
    }
    expect(readShared('suites/rules/cases.json').filter(refuses)).toEqual([])
  })
})

test('a rule written as a keyword is pointed to its place', () => {
  expect(thrownBy(() => compile('{"type":"string","minLength":1}')).reason).toContain('"rules": { "minLength"')
})

describe('digits that a double loses', () => {
  const exact = (rules, as = 'bigint') => `{"type":"float64","metadata":{"as":"${as}","rules":${rules}}}`

  test('are kept as text in an exact bound', () => {
    const { rules } = linkSchema(exact('{"minimum":1.0,"maximum":9223372036854775807}')).metadata
    expect(rules).toEqual({ minimum: 1, maximum: '9223372036854775807' })
    expect(linkSchema(exact('{"minimum":0.10000000000000000001}', 'JsonNumber')).metadata.rules).toEqual({
      minimum: '0.10000000000000000001',
    })
  })

  test('tell a minimum from its maximum', () => {
    const text = exact('{"minimum":9007199254740993,"maximum":9007199254740992}')
    expect(thrownBy(() => compile(text)).code).toBe('empty_range')
  })

  test('are refused in an enum or a default', () => {
    expect(thrownBy(() => compile(exact('{"enum":[9007199254740993]}'))).code).toBe('lost_digits')
    const text = `{"optionalProperties":{"a":${exact('{"default":9007199254740993}')}}}`
    expect(thrownBy(() => compile(text)).code).toBe('lost_digits')
  })
})

test("Ajv's union is warned of, at its place", () => {
  const { warnings } = compile('{"elements":\n{"metadata":{"union":[{}]}}}', { filename: 'a.jtd.json' })
  expect(warnings).toMatchObject([{ message: expect.stringMatching(/^a\.jtd\.json:2:14: .*"anyOf"/) }])
  expect(compile('{"metadata":{"union":"Teamsters"}}').warnings).toEqual([])
})
