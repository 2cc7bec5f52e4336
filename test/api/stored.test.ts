// What users keep from each release must go on working. A released folder under fixtures/ is never edited.
import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { parseJson, stringifyJson, transform } from '../../runtime/index.ts'
import { load } from '../support/modules.ts'
import { SAME, typeCheck } from '../support/tsc.ts'

const FIXTURES = join(import.meta.dirname, 'fixtures')

describe.each(readdirSync(FIXTURES))('files from %s', (version) => {
  const read = (name) => readFileSync(join(FIXTURES, version, name), 'utf8')
  const json = (name) => parseJson(read(name), { numbers: 'text' })
  const readImport = (filename) => ({ filename, source: read(filename) })

  test.each([
    ['the generated module', () => createRequire(import.meta.url)(join(FIXTURES, version, 'ticket.js'))],
    ['the schema', () => load(read('ticket.jtd.json'), { filename: 'ticket.jtd.json', readImport })],
  ])('%s', (_name, open) => {
    const module = open()
    const text = stringifyJson(json('valid.json'))
    for (const schema of [module, module.default]) {
      const ticket = schema.parseJson(text)
      expect(ticket).toMatchObject({ id: 9007199254740993n, at: new Date('2026-01-31T09:00:00Z') })
      expect(schema.stringify(ticket)).toBe(text)
      expect([schema.is(JSON.parse(text)), schema.safeParse(1).success]).toEqual([true, false])
      expect(schema.validate(JSON.parse(read('invalid.json')))).toMatchObject(JSON.parse(read('issues.json')))
    }
    expect(module.Seat.stringify(module.Seat.parse({ row: 3 }))).toBe('{"row":3}')
    expect(module.default['~standard'].jsonSchema.input().required).toContain('id')
  })

  test('the generated types', () => {
    const main = `import { parse } from './ticket.js'\n${SAME}\nconst { id } = parse(1)\nsame<typeof id, bigint>(true)`
    expect(typeCheck({ 'ticket.d.ts': read('ticket.d.ts'), 'main.ts': main })).toBe('')
  })

  test('the transform', () => {
    expect(stringifyJson(transform(json('valid.json'), json('transform.json')))).toBe(
      stringifyJson(json('result.json')),
    )
  })
})
