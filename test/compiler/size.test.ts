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

test('a bundle carries only the rules that its schema uses', async () => {
  const signs = {
    email: [{ type: 'string' }, { format: 'email' }, /valid email/],
    uri: [{ type: 'string' }, { format: 'uri' }, /full URL/],
    uuid: [{ type: 'string' }, { format: 'uuid' }, /UUID|xxxx/],
    date: [{ type: 'string' }, { format: 'date' }, /02-29\)\$/],
    length: [{ type: 'string' }, { maxLength: 3 }, /codePointAt/],
    unique: [{ elements: { type: 'string' } }, { uniqueItems: true }, /same item twice/],
    union: [{}, { anyOf: [{ type: 'string' }, { type: 'uint8' }] }, /Must be (text|one of)|"Must be "|Must be \$/],
  }
  const carried = async (name, schema) => {
    const code = await minified(`export { safeParse } from ${JSON.stringify(writeModule({ name, schema }))}`)
    return Object.keys(signs).filter((rule) => signs[rule][2].test(code))
  }
  expect(await carried('no-rules', { type: 'string' })).toEqual([])
  for (const [name, [form, rules]] of Object.entries(signs)) {
    expect(await carried(`only-${name}`, { ...form, metadata: { rules } })).toEqual([name])
  }
})

describeShared('size budgets', () => {
  test('every bundle is within its budget', async () => {
    for (const { what, bytes, budget } of await measureSizes()) expect(bytes, what).toBeLessThanOrEqual(budget)
  })
})
