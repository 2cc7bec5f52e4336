import { expect, test } from 'vitest'
import { measureSizes, minified } from '../../bench/sizes.ts'
import { readWorkload, writeModule } from '../../bench/workloads.ts'
import { describeShared } from '../support/shared.ts'

const bundleOf = (names) =>
  minified(`export { ${names} } from ${JSON.stringify(writeModule(readWorkload('built-in')))}`)

test('named imports shake the rest out', async () => {
  expect(await bundleOf('is')).not.toMatch(/Expected|uint32|Error/)
  expect(await bundleOf('schema')).not.toMatch(/function|=>/)
  expect(await bundleOf('validate')).not.toMatch(/ValidationError|~standard|invalid_tag/)
})

test('an app that imports no JSONPath or transforms carries none', async () => {
  expect(await bundleOf('default')).not.toMatch(/PathError|@jdt|a selector/)
  expect(await minified("export { query } from 'unplugin-jtd/runtime'")).not.toMatch(/@jdt|ValidationError/)
})

describeShared('size budgets', () => {
  test('every bundle is within its budget', async () => {
    for (const { what, bytes, budget } of await measureSizes()) expect(bytes, what).toBeLessThanOrEqual(budget)
  })
})
