// `npm run fuzz -- [TARGET…] [--seed TEXT] [--count N] [--from N]`. An input depends only on its seed and its number.
import assert from 'node:assert/strict'
import { inspect, parseArgs } from 'node:util'
import { Random } from '../../src/tools/sample/random.ts'
import json from './targets/json.ts'
import path from './targets/path.ts'
import schema from './targets/schema.ts'
import stream from './targets/stream.ts'
import transform from './targets/transform.ts'

const TARGETS = { json, stream, path, transform, schema }
const SHOWN_FAULTS = 5

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: Date.now().toString(36) },
    count: { type: 'string', default: '1000000' },
    from: { type: 'string', default: '0' },
  },
})
const [count, from] = [Number(values.count), Number(values.from)]
assert(count > 0 && from >= 0, '--count and --from take numbers')

const inheritedNames = () => [Object, Array, Function].flatMap(({ prototype }) => Reflect.ownKeys(prototype))
const namesAtStart = inheritedNames()

// Most inputs end in an error, and most of an error's cost is its stack.
if (count > 1) Error.stackTraceLimit = 0

for (const name of positionals.length ? positionals : Object.keys(TARGETS)) {
  assert(Object.hasOwn(TARGETS, name), `The targets are ${Object.keys(TARGETS).join(', ')}`)
  const { make, check } = TARGETS[name]
  const start = performance.now()
  const tally = { accepted: 0, refused: 0, faults: 0 }
  for (let index = from; index < from + count && tally.faults < SHOWN_FAULTS; index++) {
    const input = make(new Random(`${values.seed} ${name} ${index}`))
    try {
      tally[(await check(input)) ? 'accepted' : 'refused']++
    } catch (error) {
      tally.faults++
      process.exitCode = 1
      console.error(`\nTo repeat: npm run fuzz -- ${name} --seed ${values.seed} --from ${index} --count 1`)
      console.error(inspect(input, { depth: null, maxArrayLength: null, maxStringLength: null }))
      console.error(error?.stack ?? error)
    }
  }
  assert.deepEqual(inheritedNames(), namesAtStart, `${name} changed a prototype, with seed ${values.seed}`)
  const counts = Object.entries(tally).map(([outcome, times]) => `${times} ${outcome}`)
  console.log(
    `${name}: ${counts.join(', ')} (seed ${values.seed}, ${Math.round((performance.now() - start) / 1000)} s)`,
  )
}
