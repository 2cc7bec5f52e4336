// Each code is written here with an input that must keep giving it, so these tables are the codes' snapshot.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { createSchema, parseStream, refine } from '../../runtime/index.ts'
import { compile } from '../../src/compiler/index.ts'
import { ENGINES, thrownBy } from '../support/modules.ts'
import { CHECKOUT } from '../support/project.ts'

const union = (variant) => ({ discriminator: 't', mapping: { a: variant } })

const ISSUES = {
  invalid_type: [{ type: 'uint8' }, '256'],
  invalid_enum: [{ enum: ['a'] }, '"b"'],
  invalid_tag: [union({ properties: {} }), '{"t":"b"}'],
  missing_property: [{ properties: { a: {} } }, '{}'],
  unknown_property: [{ properties: {} }, '{"a":1}'],
  invalid_conversion: [{ type: 'string', metadata: { as: 'bigint' } }, '"a"'],
  broken_rule: [{ type: 'uint8', metadata: { rules: { minimum: 1 } } }, '0'],
  invalid_json: [{}, '{'],
  invalid_encoding: [{}, Uint8Array.of(34, 255, 34)],
  duplicate_key: [{}, '{"a":1,"a":2}'],
  lone_surrogate: [{}, '"\\ud800"'],
  rounded_integer: [{}, '9007199254740993'],
  too_deep: [{}, '['.repeat(1001)],
  too_large: [{}, '1'.repeat(2001)],
}

const ruled = (rules) => ({ metadata: { rules } })

const MISTAKES = {
  invalid_encoding: Uint8Array.of(34, 255, 34),
  invalid_json: '{',
  invalid_yaml: { metadata: { imports: ['broken.jtd.yaml'] } },
  duplicate_key: '{"ref":"a","ref":"b"}',
  too_large: ' '.repeat(2 ** 24 + 1),
  too_deep: '['.repeat(1001),
  not_a_schema: [],
  unknown_keyword: { a: 1 },
  invalid_keyword: { nullable: 1 },
  mixed_forms: { elements: {}, values: {} },
  incomplete_form: { mapping: {} },
  unknown_type: { type: 'a' },
  nested_definitions: { elements: { definitions: {} } },
  unknown_ref: { ref: 'a' },
  ref_loop: { definitions: { a: { ref: 'a' } } },
  empty_enum: { enum: [] },
  repeated_enum_value: { enum: ['a', 'a'] },
  repeated_property: { properties: { a: {} }, optionalProperties: { a: {} } },
  invalid_variant: union({}),
  nullable_variant: union({ properties: {}, nullable: true }),
  tag_as_property: union({ properties: { t: {} } }),
  invalid_import: { metadata: { imports: 1 } },
  missing_import: { metadata: { imports: ['absent.jtd.json'] } },
  name_clash: { metadata: { imports: ['a.jtd.json'] }, definitions: { a: {} } },
  invalid_as: { metadata: { as: 'a' } },
  unknown_rule: ruled({ patern: 'a' }),
  invalid_rule: ruled({ pattern: 1 }),
  misplaced_rule: ruled({ pattern: 'a' }),
  empty_range: { type: 'uint8', ...ruled({ minimum: 256 }) },
  invalid_default: { optionalProperties: { a: { type: 'uint8', ...ruled({ default: 'a' }) } } },
  lost_digits: '{"type":"float64","metadata":{"as":"bigint","rules":{"enum":[9007199254740993]}}}',
  invalid_extends: { definitions: { a: {} }, ...ruled({ extends: 'a' }) },
  extends_loop: { definitions: { a: ruled({ extends: 'a' }) } },
}

const FILES = { 'broken.jtd.yaml': '{', 'a.jtd.json': '{}' }
const readImport = (filename) => FILES[filename] && { filename, source: FILES[filename] }

const read = (path) => readFileSync(join(CHECKOUT, path), 'utf8')

describe.each(ENGINES)('%s', (_engine, create) => {
  test.each(Object.entries(ISSUES))('the issue %s', async (code, [jtd, text]) => {
    const items = parseStream(create(jtd), text, { strict: true, maxItemBytes: 2000 })
    await expect(items.next()).rejects.toMatchObject({ issues: [{ code }] })
  })
})

test('the issue custom', () => {
  expect(refine(createSchema({}), (_value, report) => report('No')).validate(1)).toMatchObject([{ code: 'custom' }])
})

const ALL_ISSUES = { ...ISSUES, custom: true }

test.each(Object.keys(MISTAKES))('the SchemaError %s', (code) => {
  const mistake = MISTAKES[code]
  const source = typeof mistake === 'string' || mistake instanceof Uint8Array ? mistake : JSON.stringify(mistake)
  expect(thrownBy(() => compile(source, { readImport })).code).toBe(code)
})

test.each([
  ['docs/errors.md', /^\| Code .*?\n\n/ms, ALL_ISSUES],
  ['docs/schemas.md', /^\| About .*?(\n\n|\n$(?!\|))/ms, MISTAKES],
])('%s lists the same codes', (page, table, codes) => {
  const listed = read(page)
    .match(table)[0]
    .match(/(?<=`)([a-z]+_[a-z_]+|custom)(?=`)/g)
  expect(listed.sort()).toEqual(Object.keys(codes).sort())
})

test.each([
  ['runtime/validate/codes.ts', ALL_ISSUES],
  ['src/compiler/codes.ts', MISTAKES],
])('the type in %s has the same codes', (file, codes) => {
  const typed = read(file).match(/(?<=')[a-z_]+(?=')/g)
  expect(typed.sort()).toEqual(Object.keys(codes).sort())
})

test('the source has no other codes', () => {
  const files = ['runtime', 'src/compiler'].flatMap((folder) =>
    readdirSync(join(CHECKOUT, folder), { recursive: true }).map((file) => join(folder, file)),
  )
  const written = files
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) => read(file).match(/(?<=')[a-z]+_[a-z_]+(?=')/g) ?? [])
  expect(new Set(written)).toEqual(new Set(Object.keys({ ...ISSUES, ...MISTAKES })))
})
