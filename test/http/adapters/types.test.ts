import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { SAME, typeCheck } from '../../support/tsc.ts'

const FIXTURES = join(import.meta.dirname, 'fixtures')

test('handlers are typed in Express and in Fastify, and mistakes do not compile', () => {
  const files = readdirSync(FIXTURES).map((name) => [name, readFileSync(join(FIXTURES, name), 'utf8')])
  const options = { types: ['node'], skipLibCheck: true, allowImportingTsExtensions: true }
  expect(typeCheck({ ...Object.fromEntries(files), 'same.d.ts': SAME }, options)).toBe('')
})
