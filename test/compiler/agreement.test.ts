// Generated code and the interpreter must give the same answer to every call, whichever code a schema's size selects.
import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { coerce, createSchema } from '../../runtime/index.ts'
import {
  convertingSchemas,
  flatSchemas,
  formFields,
  GROWTHS,
  nearMisses,
  oddities,
  schemas,
  validValues,
  withoutUnused,
} from '../support/arbitraries.ts'
import { load } from '../support/modules.ts'
import { CALLS, outcomeOf, show } from '../support/outcomes.ts'

// Set these for a longer search.
const SEED = Number(process.env.AGREEMENT_SEED ?? 8927)
const RUNS = Number(process.env.AGREEMENT_RUNS ?? 8)

function expectAgreement(jtd, engines, value, calls = CALLS) {
  for (const [name, call] of Object.entries(calls)) {
    const [generated, interpreted] = engines.map((schema) => call(schema, value))
    // The context is costly to write, so it waits for a failure.
    if (isDeepStrictEqual(generated, interpreted)) continue
    const context = `${name} of ${inspect(value, { depth: null, showHidden: true })} under ${JSON.stringify(jtd)}`
    expect.fail(`${context}\ngenerated: ${show(generated)}\ninterpreted: ${show(interpreted)}`)
  }
}

const holdsObject = (jtd) => JSON.stringify(jtd).includes('"properties"')
const holdsUnion = (jtd) => JSON.stringify(jtd).includes('"mapping"')

describe.each(Object.entries(GROWTHS))('a schema %s', (growth, grow) => {
  test.each([
    ['plain', schemas],
    ['converting', convertingSchemas],
  ])('%s', (_, arbitrary) => {
    const fitting = arbitrary.map(withoutUnused).filter(growth.includes('variants') ? holdsUnion : holdsObject)
    const seed = SEED + growth.length
    const verdicts = { true: 0, false: 0 }
    for (const [index, written] of fc.sample(fitting, { seed, numRuns: RUNS }).entries()) {
      const jtd = grow(written)
      const engines = [load(jtd).default, createSchema(jtd)]
      const [generated] = engines
      for (const [place, valid] of fc.sample(validValues(written), { seed: index, numRuns: 4 }).entries()) {
        const some = (values) => fc.sample(values, { seed: index * 4 + place, numRuns: 4 })
        const parsed = generated.parse(valid)
        expect(show(generated.parse(parsed))).toBe(show(parsed))
        const text = generated.stringify(parsed)
        expect(generated.stringify(generated.parseJson(text))).toBe(text)

        const misses = some(nearMisses(valid))
        for (const value of [valid, parsed, ...misses, ...some(oddities(valid)), ...some(oddities(parsed))]) {
          expectAgreement(jtd, engines, value)
          verdicts[generated.is(value)]++
        }
        const parseJson = (schema, json) => show(outcomeOf(() => schema.parseJson(json)))
        for (const value of [valid, ...misses]) expectAgreement(jtd, engines, JSON.stringify(value), { parseJson })
      }
    }
    expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(RUNS * 5)
  })
})

test('coerce gives the same with generated code as without', () => {
  let changed = 0
  for (const [seed, jtd] of fc.sample(flatSchemas, { seed: SEED, numRuns: RUNS * 5 }).entries()) {
    const engines = [load(jtd).default, jtd]
    const inputs = formFields(jtd).chain((fields) => fc.oneof(fc.constant(fields), oddities(fields)))
    for (const input of fc.sample(inputs, { seed, numRuns: 20 })) {
      expectAgreement(jtd, engines, input, {
        coerce: (schema, value) => show(coerce(schema, value)),
        fillArrays: (schema, value) => show(coerce(schema, value, { fillArrays: true })),
      })
      if (!isDeepStrictEqual(coerce(jtd, input), input)) changed++
    }
  }
  expect(changed).toBeGreaterThan(RUNS * 10)
})
