import { posix } from 'node:path'
import { isValidSchema } from 'jtd'
import { describe, expect, test } from 'vitest'
import { compile, linkSchema } from '../../src/compiler/index.ts'
import { load, thrownBy } from '../support/modules.ts'

const text = (schema) => (typeof schema === 'string' ? schema : JSON.stringify(schema, null, 2))
const importing = (imports, rest) => ({ metadata: { imports }, ...rest })

/** The arguments that compile the first of these files. */
function project(files) {
  const readImport = (specifier, importer) => {
    const filename = posix.join(posix.dirname(importer), specifier)
    return files[filename] && { filename, source: text(files[filename]) }
  }
  const [filename] = Object.keys(files)
  return [text(files[filename]), { filename, readImport }]
}

const mistake = (files) => thrownBy(() => compile(...project(files)))

describe('a chain and a diamond', () => {
  const files = {
    'app/order.jtd.json': importing(['./buyer.jtd.json', './shop.jtd.yaml'], {
      properties: { buyer: { ref: 'buyer' }, shop: { ref: 'shop' }, id: { ref: 'id' } },
    }),
    'app/buyer.jtd.json': importing(['../lib/common.jtd.json'], { properties: { id: { ref: 'id' } } }),
    'app/shop.jtd.yaml': 'metadata: { imports: [../lib/common.jtd.json] }\nelements: { ref: id }',
    'lib/common.jtd.json': { definitions: { id: { type: 'uint8' }, unused: {} } },
  }

  test('give one plain schema, with only what is used', () => {
    const schema = linkSchema(...project(files))
    expect(schema).toEqual({
      properties: files['app/order.jtd.json'].properties,
      definitions: {
        buyer: { properties: { id: { ref: 'id' } } },
        shop: { elements: { ref: 'id' } },
        id: { type: 'uint8' },
      },
    })
    expect(isValidSchema(schema)).toBe(true)
  })

  test('give a module that checks across the files', () => {
    const { validate, Buyer } = load(...project(files))
    expect(validate({ buyer: { id: 1 }, shop: [256], id: 1 })).toMatchObject([
      { schemaPath: ['definitions', 'id', 'type'] },
    ])
    expect(Buyer.is({ id: 1 })).toBe(true)
  })

  test('name every file once, and map to each', () => {
    const { dependencies, dtsMap } = compile(...project(files))
    expect(dependencies).toEqual(Object.keys(files).slice(1))
    expect(JSON.parse(dtsMap).sources).toEqual([
      'order.jtd.json',
      'buyer.jtd.json',
      'shop.jtd.yaml',
      '../lib/common.jtd.json',
    ])
  })
})

test('a cycle of files', () => {
  const files = {
    'user.jtd.json': importing(['./team.jtd.json'], { optionalProperties: { team: { ref: 'team' } } }),
    'team.jtd.json': importing(['./user.jtd.json'], { elements: { ref: 'user' } }),
  }
  const module = load(...project(files))
  expect([module.is({ team: [{ team: [] }] }), module.is({ team: [{ team: [1] }] })]).toEqual([true, false])
  expect(Object.keys(module.default).filter((name) => /^[A-Z]/.test(name))).toEqual(['User', 'Team'])
})

test('a long chain of files costs no stack', () => {
  const link = (index) => importing([`./f${index + 1}.jtd.json`], { elements: { ref: `f${index + 1}` } })
  const files = Object.fromEntries(Array.from({ length: 5000 }, (_, index) => [`f${index}.jtd.json`, link(index)]))
  expect(compile(...project({ ...files, 'f5000.jtd.json': {} })).dependencies).toHaveLength(5000)
})

test('a file whose root points to its namesake offers that name once', () => {
  const address = { definitions: { address: { type: 'string' } }, ref: 'address' }
  const files = { 'a.jtd.json': importing(['./address.jtd.json'], { ref: 'address' }), 'address.jtd.json': address }
  expect(linkSchema(...project(files))).toEqual(address)
})

describe('a mistake is reported in the file at fault', () => {
  const top = { 'a.jtd.json': importing(['./b.jtd.json']) }

  test('a missing file', () => {
    expect(mistake({ ...top, 'b.jtd.json': importing(['./gone.jtd.json']) })).toMatchObject({
      code: 'missing_import',
      filename: 'b.jtd.json',
      line: 4,
      reason: 'Cannot import "./gone.jtd.json" into b.jtd.json. There is no such file.',
    })
    expect(() => compile(text(top['a.jtd.json']))).toThrow('readImport')
  })

  test('a clash with an imported name', () => {
    const id = { definitions: { id: {} } }
    const error = mistake({ ...top, 'b.jtd.json': importing(['./c.jtd.json'], id), 'c.jtd.json': id })
    expect(error).toMatchObject({ code: 'name_clash', filename: 'b.jtd.json', line: 8 })
    expect(error.reason).toMatch(/"id" names both .* b\.jtd\.json:8:5 and .* c\.jtd\.json:3:5/)
  })

  test('a clash between two imports', () => {
    const error = mistake({
      ...top,
      'b.jtd.json': importing(['./x/id.jtd.json', './y/id.jtd.json']),
      'x/id.jtd.json': { type: 'string' },
      'y/id.jtd.json': { type: 'uint8' },
    })
    expect(error).toMatchObject({ code: 'name_clash', filename: 'b.jtd.json', line: 5 })
    expect(error.reason).toContain('the root of x/id.jtd.json and the root of y/id.jtd.json')
  })

  test('a ref to a name that only the importer has', () => {
    const error = mistake({
      'a.jtd.json': importing(['./b.jtd.json'], { definitions: { id: {} } }),
      'b.jtd.json': { ref: 'id' },
    })
    expect(error).toMatchObject({
      code: 'unknown_ref',
      filename: 'b.jtd.json',
      reason: expect.stringContaining('metadata.imports'),
    })
  })

  test('a ref that names a file', () => {
    expect(mistake({ 'a.jtd.json': { ref: './b.jtd.json' } }).reason).toContain('metadata.imports')
    expect(mistake({ 'a.jtd.json': { ...top['a.jtd.json'], ref: './b.jtd.json' }, 'b.jtd.json': {} }).reason).toContain(
      'write "b"',
    )
  })

  test('a loop of refs through files', () => {
    const files = {
      'a.jtd.json': importing(['./b.jtd.json'], { ref: 'b' }),
      'b.jtd.json': importing(['./a.jtd.json'], { ref: 'a' }),
    }
    expect(mistake(files)).toMatchObject({ code: 'ref_loop', filename: 'a.jtd.json', line: 7 })
  })

  test.each(['./b.jtd.json', [1], ['']])('imports: %j', (...[imports]) => {
    expect(mistake({ 'a.jtd.json': importing(imports) }).code).toBe('invalid_import')
  })
})
