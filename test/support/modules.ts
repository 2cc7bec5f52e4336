import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { afterAll } from 'vitest'
import { createSchema } from '../../runtime/index.ts'
import { compile } from '../../src/compiler/index.ts'

const scratch = join(import.meta.dirname, '../../.scratch')
mkdirSync(scratch, { recursive: true })

/** A folder inside the package, where `unplugin-jtd/runtime` resolves to the build. Removed after the file's tests. */
export const folder = mkdtempSync(join(scratch, 'modules-'))
afterAll(() => rmSync(folder, { recursive: true, force: true }))

const require = createRequire(import.meta.url)
let count = 0

/** Compiles a schema, given as a value, text or bytes, and has Node itself load the module. */
export function load(schema, options = {}) {
  const source = typeof schema === 'string' || schema instanceof Uint8Array ? schema : JSON.stringify(schema)
  const path = join(folder, `${count++}.js`)
  writeFileSync(path, compile(source, { filename: 'sample.jtd.json', ...options }).code)
  return require(path)
}

/** The two ways to get a schema object, for `describe.each`. */
export const ENGINES = [
  ['generated', (schema) => load(schema).default],
  ['interpreted', (schema) => createSchema(schema)],
]

/** What a function throws. */
export function thrownBy(action) {
  try {
    action()
  } catch (error) {
    return error
  }
  throw new Error('Nothing was thrown')
}
