import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, test } from 'vitest'

/** Public suites and schemas, which live beside the checkout and never in it. */
export const SHARED = join(import.meta.dirname, '../../../shared')

export const readShared = (path) => JSON.parse(readFileSync(join(SHARED, path), 'utf8'))

/** The files under `schemas/` whose names end so. */
export const sharedSchemas = (ending) =>
  readdirSync(join(SHARED, 'schemas'), { recursive: true })
    .filter((path) => path.endsWith(ending))
    .map((path) => join(SHARED, 'schemas', path))
    .sort()

/** A suite that needs the shared folder. Without it, the suite skips with a notice, or fails in CI. */
export function describeShared(name, define) {
  if (existsSync(SHARED)) return describe(name, define)
  test(name, ({ skip }) => {
    const notice = `"${name}" needs the public test data in ${SHARED}`
    if (process.env.CI) throw new Error(notice)
    console.warn(`Skipped: ${notice}`)
    skip()
  })
}
