import { expect, test } from 'vitest'
import { load } from '../support/modules.ts'

test('long runs of refs overflow nothing, and nesting through them is limited', () => {
  const run = (link) => {
    const definitions = Array.from({ length: 12_000 }, (_, index) => [`d${index}`, link({ ref: `d${index + 1}` })])
    return load({ definitions: { ...Object.fromEntries(definitions), d12000: { type: 'string' } }, ref: 'd0' })
  }
  const aliases = run((ref) => ref)
  expect([aliases.is('x'), aliases.validate(1).length]).toEqual([true, 1])
  const arrays = run((ref) => ({ elements: ref }))
  const nested = (levels) => JSON.parse('['.repeat(levels) + ']'.repeat(levels))
  expect([arrays.is(nested(1000)), arrays.is(nested(1001))]).toEqual([true, false])
})
