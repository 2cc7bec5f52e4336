// With rules, generated code, the interpreter, Ajv on our JSON Schema, the `jtd` package and tsc must tell one story.
import { isDeepStrictEqual } from 'node:util'
import { Ajv } from 'ajv'
import { Ajv2020 } from 'ajv/dist/2020.js'
import addFormats from 'ajv-formats'
import fc from 'fast-check'
import { validate as validateByRfc } from 'jtd'
import { expect, test } from 'vitest'
import { createSchema, toJsonSchema } from '../../runtime/index.ts'
import { GROWTHS, nearMisses, oddities } from '../support/arbitraries.ts'
import { load } from '../support/modules.ts'
import { CALLS, outcomeOf, show } from '../support/outcomes.ts'
import { diceOf, drawValue, ruledSchema } from '../support/ruled-arbitraries.ts'
import { typeCheck } from '../support/tsc.ts'

// Set these for a longer search.
const SEED = Number(process.env.AGREEMENT_SEED ?? 8927)
const RUNS = Number(process.env.AGREEMENT_RUNS ?? 8)

/** Only a small file without unions or recursion has generated judges. */
const KINDS = Object.entries({
  'limits alone': {},
  conversions: { converts: true },
  unions: { unites: true, recurses: true },
  'unions and conversions': { converts: true, unites: true, recurses: true },
})

function* casesOf(options, count = RUNS) {
  for (let seed = SEED; seed < SEED + count; seed++) {
    const dice = diceOf(seed)
    const jtd = ruledSchema(dice, options)
    const drawn = Array.from({ length: 12 }, () => drawValue(jtd, jtd, dice))
    const changed = (change) =>
      drawn.flatMap((value, index) => fc.sample(change(value), { seed: seed + index, numRuns: 1 }))
    yield { seed, jtd, values: [...drawn, ...changed(nearMisses)], odd: () => changed(oddities) }
  }
}

/** Runs every case, so that a long search shows all kinds of failure, the shortest of each. */
function failures() {
  const shortest = new Map()
  return {
    same(what, { seed, jtd }, value, left, right) {
      if (isDeepStrictEqual(left, right)) return
      const text = `${what}, seed ${seed}: ${show(value)} under ${JSON.stringify(jtd)}\n${show(left)}\n${show(right)}`
      if (!(shortest.get(what)?.length < text.length)) shortest.set(what, text)
    },
    expectNone: () => shortest.size && expect.fail([...shortest.values()].join('\n\n')),
  }
}

test.each(KINDS)('generated and interpreted agree, with %s', (_, options) => {
  const { same, expectNone } = failures()
  const verdicts = { true: 0, false: 0 }
  for (const each of casesOf(options)) {
    const jtd = each.seed % 3 ? each.jtd : GROWTHS['in a large file'](each.jtd)
    const [generated, interpreted] = [load(jtd).default, createSchema(jtd)]
    const results = each.values.map((value) => generated.safeParse(value))
    const parsed = results.flatMap((result) => (result.success ? [result.data] : []))
    for (const value of [...each.values, ...parsed, ...each.odd()]) {
      for (const [name, call] of Object.entries(CALLS))
        same(name, each, value, call(generated, value), call(interpreted, value))
      same('is and validate', each, value, generated.is(value), !generated.validate(value).length)
      verdicts[generated.is(value)]++
    }
    for (const text of each.values.map((value) => JSON.stringify(value))) {
      same(
        'parseJson',
        each,
        text,
        ...[generated, interpreted].map((schema) => outcomeOf(() => show(schema.parseJson(text)))),
      )
    }
    for (const value of parsed) same('parsing twice', each, value, generated.safeParse(value).success, true)
  }
  expectNone()
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(RUNS * 3)
})

const AJV_OPTIONS = {
  strict: false,
  ownProperties: true,
  meta: false,
  validateSchema: false,
  code: { optimize: false },
}

/** OpenAPI 3.0 is draft 7 to Ajv, but for the flags that make a bound exclusive. */
function withNumericBounds(_key, schema) {
  const { exclusiveMinimum, exclusiveMaximum, minimum, maximum } = schema ?? {}
  if (exclusiveMinimum !== true && exclusiveMaximum !== true) return schema
  return { ...schema, exclusiveMinimum: exclusiveMinimum && minimum, exclusiveMaximum: exclusiveMaximum && maximum }
}

/** Ajv skips `__proto__`, and its deep equality trips on a `constructor` key. */
const withPlainNames = (json) => JSON.parse(JSON.stringify(json).replace(/__proto__|constructor|toString/g, '$&_'))

test.each([
  ['draft-2020-12', Ajv2020],
  ['draft-07', Ajv],
  ['openapi-3.0', Ajv],
])('Ajv agrees on our JSON Schema for %s', (target, Validator) => {
  const { same, expectNone } = failures()
  const ajv = addFormats(new Validator({ ...AJV_OPTIONS, logger: false }))
  let accepted = 0
  for (const each of KINDS.flatMap(([, options]) => [...casesOf(options, RUNS / 2)])) {
    const jtd = withPlainNames(each.jtd)
    const ours = createSchema(jtd)
    const converted = toJsonSchema(ours, { target })
    const accepts = ajv.compile(JSON.parse(JSON.stringify(converted, withNumericBounds)))
    // JSON Schema cannot compare the digits in a string, nor items once they are filled in or stripped.
    const has = (text) => JSON.stringify(jtd).includes(text)
    const isLooser =
      has('"type":"string","metadata":{"as":"bigint"') ||
      (has('"uniqueItems"') && (has('"default"') || has('stripped')))
    for (const value of withPlainNames(each.values)) {
      const { success } = ours.safeParse(value)
      if (success || !isLooser) same(success ? 'accepted' : 'refused', each, value, success, accepts(value))
      if (success) accepted++
    }
  }
  expectNone()
  expect(accepted).toBeGreaterThan(RUNS * 5)
})

test('a narrowed ref stays nullable in OpenAPI 3.0', () => {
  const jtd = {
    definitions: { a: { type: 'string' } },
    ref: 'a',
    nullable: true,
    metadata: { rules: { minLength: 1 } },
  }
  const accepts = new Ajv(AJV_OPTIONS).compile(toJsonSchema(jtd, { target: 'openapi-3.0' }))
  expect([null, 'a', ''].map((value) => accepts(value))).toEqual([true, true, false])
})

test('the jtd package accepts whatever we accept', () => {
  const { same, expectNone } = failures()
  let accepted = 0
  for (const each of KINDS.flatMap(([, options]) => [...casesOf(options, RUNS / 2)])) {
    const jtd = withPlainNames(each.jtd)
    const ours = createSchema(jtd)
    for (const value of withPlainNames(each.values).filter((json) => ours.is(json) || ours.safeParse(json).success)) {
      same('jtd', each, value, validateByRfc(jtd, value), [])
      accepted++
    }
  }
  expectNone()
  expect(accepted).toBeGreaterThan(RUNS * 5)
})

test('generated types pass tsc --strict, and hold the values that parsing gives', () => {
  const files = KINDS.flatMap(([, options], kind) =>
    [...casesOf(options, RUNS / 2)].flatMap(({ seed, jtd: written, values }) => {
      const name = `kind${kind}-seed${seed}`
      // TypeScript finds an inherited `constructor` on every literal.
      const jtd = withPlainNames(written)
      // A literal cannot spell a converted value, nor have the other keys of an open object.
      const isUnwritable = options.converts || JSON.stringify(jtd).includes('additionalProperties')
      const results = isUnwritable ? [] : withPlainNames(values).map((value) => createSchema(jtd).safeParse(value))
      const held = results.flatMap(({ success, data }) => (success ? `holds(${JSON.stringify(data)})` : []))
      const use = [
        `import schema from './${name}.jtd.json'`,
        'declare function holds(value: ReturnType<typeof schema.parse>): void',
      ]
      return [
        [`${name}-names.jtd.json`, written],
        [`${name}.jtd.json`, jtd],
        [`${name}.ts`, [...use, ...held].join('\n')],
      ]
    }),
  )
  expect(typeCheck(Object.fromEntries(files))).toBe('')
})
