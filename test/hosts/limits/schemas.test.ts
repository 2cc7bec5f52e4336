import { expect, test } from 'vitest'
import { createSchema } from '../../../runtime/index.ts'
import { compile } from '../../../src/compiler/index.ts'
import { readersOf } from '../../limits/readers.ts'
import { MB } from '../../limits/values.ts'
import { thrownBy } from '../../support/modules.ts'

test('a file may take 16 MB', () => {
  const padded = (bytes) => `{}${' '.repeat(bytes - 2)}`
  for (const read of readersOf(padded(16 * MB))) expect(read()).toBeDefined()
  for (const source of [padded(16 * MB + 1), `"${'é'.repeat(8 * MB)}"`]) {
    for (const read of readersOf(source)) expect(thrownBy(read).code).toBe('too_large')
  }
})

test('copies of copies by extends end at the limit', () => {
  const definitions = { d0: { properties: { a: {} } } }
  for (let level = 1; level < 40; level++) {
    const heir = { metadata: { rules: { extends: `d${level - 1}` } } }
    definitions[`d${level}`] = { properties: { a: heir, b: heir } }
  }
  expect(() => compile(JSON.stringify({ definitions }))).toThrow('copies more than 200000 schemas')
  expect(() => createSchema({ definitions })).toThrow('copies more than 200000 schemas')
})
