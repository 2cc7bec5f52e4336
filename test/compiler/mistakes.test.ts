import { describe, expect, test } from 'vitest'
import { compile, SchemaError } from '../../src/compiler/index.ts'
import { thrownBy } from '../support/modules.ts'
import { describeShared, readShared } from '../support/shared.ts'

const mistake = (source) => thrownBy(() => compile(source, { filename: 'src/user.jtd.json' }))

describeShared('mistakes from public projects', () => {
  test.each(readShared('cases/schema-mistakes.json'))('$name', ({ text, mentions }) => {
    const error = mistake(text)
    expect(error).toBeInstanceOf(SchemaError)
    expect(error.message).toMatch(/^src\/user\.jtd\.json:1:\d+: /)
    for (const word of mentions) expect(error.reason).toContain(word)
  })
})

test('a mistake has its place, cause, fix and frame, and no call stack', () => {
  const error = mistake('{\r\n  "properties": {\r\n\t"age": { "type": "unit8" }\r\n  }\r\n}')
  expect(error.message).toBe(
    [
      'src/user.jtd.json:3:19: Unknown type "unit8". Did you mean "uint8"?',
      '',
      '  2 |   "properties": {',
      '> 3 | \t"age": { "type": "unit8" }',
      '    | \t                 ^',
    ].join('\n'),
  )
  expect(error).toMatchObject({ code: 'unknown_type', filename: 'src/user.jtd.json', line: 3, column: 19 })
  expect(error.stack).toBe(`SchemaError: ${error.message}`)
})

test.each([
  ['{"properties":{"a":"string"}}', 20, 'Write { "type": "string" }'],
  ['{"enum":["a","b","a"]}', 18, 'listed twice'],
  ['{"enum":["a",1]}', 9, 'array of strings'],
  ['{"type":"string","enum":["a"]}', 18, 'Remove "type"'],
  ['{"type":["string","null"]}', 9, '"nullable": true'],
  ['{"definitions":{"a":{}},"ref":"#/definitions/a"}', 31, 'write "a"'],
  ['{"properties":{"a":{}},"optionalProperties":{"a":{}}}', 46, 'both required and optional'],
  ['{"elements":{"definitions":{}}}', 14, 'Only the root'],
  ['{"discriminator":"k","mapping":{"a":{"properties":{"k":{}}}}}', 52, 'is the discriminator'],
  ['{"nullable":"true"}', 13, 'Remove the quotes'],
  ['{"properties":{} "nullable":true}', 18, 'comma missing'],
  ["{'type':'string'}", 2, 'straight double quotes'],
  ['{"type":\u00a0"string"}', 9, 'special space'],
  ['{"type":"string"', 17, 'closing bracket'],
  ['{} /* open', 4, 'never closed'],
  ['null', 1, 'Expected a schema'],
])('%s', (text, column, advice) => {
  expect(mistake(text)).toMatchObject({ line: 1, column, reason: expect.stringContaining(advice) })
})

describe('files as people save them', () => {
  const clean = '{\n  "enum": ["café", "😀"]\n}\n'
  const utf16 = Buffer.from(`\ufeff${clean}`, 'utf16le')

  test.each([
    ['UTF-8', Buffer.from(clean)],
    ['a BOM in text', `\ufeff${clean}`],
    ['a BOM in bytes', Buffer.from(`\ufeff${clean}`)],
    ['UTF-16LE', utf16],
    ['UTF-16BE', Buffer.from(utf16).swap16()],
    ['CRLF', clean.replaceAll('\n', '\r\n')],
    ['comments and trailing commas', '// top\r{ /* a\n * b */ "enum": ["café", "😀",], // end\n}//'],
  ])('%s', (_, source) => {
    expect(compile(source)).toMatchObject({ code: compile(clean).code, dts: compile(clean).dts })
  })

  test('a legacy code page is named, at the first bad byte', () => {
    const error = mistake(Buffer.from('{\n  "enum": ["café"]\n}', 'latin1'))
    expect(error).toMatchObject({ code: 'invalid_encoding', line: 2, column: 16 })
    expect(error.reason).toContain('Windows-1252')
  })

  test('UTF-16 without a mark, and UTF-32, are named', () => {
    expect(mistake(utf16.subarray(2)).reason).toContain('UTF-16')
    expect(mistake(Buffer.from([0xff, 0xfe, 0, 0, 0x7b, 0, 0, 0])).reason).toContain('UTF-32')
  })
})

describe('limits', () => {
  const nested = (levels) => `${'{"elements":'.repeat(levels)}{}${'}'.repeat(levels)}`

  test('256 levels build, and more are refused', () => {
    expect(compile(nested(256)).code).toContain('export const is')
    expect(mistake(nested(257)).reason).toContain('256 levels')
    expect(mistake(nested(100_000)).code).toBe('too_deep')
    expect(mistake(nested(100_000)).message.length).toBeLessThan(500)
  })

  test('a file over 16 MB is refused', () => {
    expect(mistake(`{}${' '.repeat(16 * 2 ** 20)}`).reason).toContain('16 MB')
  })
})
