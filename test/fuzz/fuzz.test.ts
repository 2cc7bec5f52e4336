import { expect, test } from 'vitest'
import { start, succeed } from '../support/process.ts'
import { CHECKOUT } from '../support/project.ts'

const COUNT = 5000

test.each(['json', 'stream', 'path', 'transform', 'schema'])('a slice of the fuzzing of %s', async (target) => {
  const node = ['--experimental-vm-modules', '--max-old-space-size=512', '--import', 'tsx']
  const args = [...node, 'test/fuzz/index.ts', target, '--seed', 'slice', '--count', `${COUNT}`]
  const printed = await succeed(start(process.execPath, args, CHECKOUT).finished)
  const [accepted, refused] = /(\d+) accepted, (\d+) refused, 0 faults/.exec(printed).slice(1).map(Number)
  expect(accepted + refused).toBe(COUNT)
  // Inputs that all fail, or all pass, would try only half of the code.
  expect(Math.min(accepted, refused)).toBeGreaterThan(COUNT / 50)
})
