import fc from 'fast-check'
import { expect, test } from 'vitest'
import { createSchema } from '../../../runtime/index.ts'
import { linkSchema } from '../../../src/compiler/index.ts'
import { fromJsonSchema } from '../../../src/tools/from-json-schema/index.ts'
import { KINDS } from '../../../src/tools/from-json-schema/kinds.ts'
import { createAjv, edited, oneOfAsAnyOf } from './judge.ts'

const SEED = Number(process.env.SEED ?? 1)
const RUNS = Number(process.env.RUNS ?? 3000)

// Few names and numbers, so that schemas and values meet often.
const name = fc.constantFrom('a', 'b', 'tag')
const number = fc.constantFrom(-1, 0, 0.5, 1, 2, 255, 2 ** 31)
const count = fc.nat(2)
const text = fc.constantFrom('', 'a', 'b', 'ab', '😀', '2024-02-29', '2024-02-29T00:00:00Z')
const scalar = fc.oneof(number, text, fc.constantFrom(null, true, false))
const few = (item, minLength = 1) => fc.array(item, { minLength, maxLength: 3 })
const byName = (item) => fc.dictionary(name, item, { noNullPrototype: true })

const { value } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 2 }, scalar, few(tie('value'), 0), byName(tie('value')), tie('tagged')),
  tagged: fc.tuple(byName(tie('value')), text).map(([object, tag]) => ({ ...object, tag })),
}))

const one = (keywords) => Object.entries(keywords).map(([key, held]) => held.map((made) => ({ [key]: made })))

const LEAVES = [
  ...one({
    type: fc.uniqueArray(fc.constantFrom(...KINDS), { minLength: 1, maxLength: 3 }),
    const: scalar,
    enum: few(fc.oneof({ arbitrary: scalar, weight: 9 }, { arbitrary: value, weight: 1 })),
    default: value,
    minLength: count,
    maxLength: count,
    pattern: fc.constantFrom('^a', 'b$'),
    format: fc.constantFrom('date', 'date-time', 'unheard-of'),
    minimum: number,
    maximum: number,
    exclusiveMinimum: number,
    exclusiveMaximum: number,
    multipleOf: fc.constantFrom(1, 2),
    minItems: count,
    maxItems: count,
    uniqueItems: fc.boolean(),
    required: fc.uniqueArray(name),
    minProperties: count,
    maxProperties: count,
  }),
  ...Array(4).fill(fc.constantFrom(...KINDS).map((type) => ({ type }))),
  fc.constantFrom('string', 'object', 'integer').map((type) => ({ type, nullable: true })),
  fc.constant({ type: 'integer', format: 'int32' }),
]

/** Ajv would never return from a ref that loops, so `here` has the refs that are safe outside an item or property. */
function schemaOf(depth, here, inside = ['#', '#/$defs/first', '#/$defs/second']) {
  const ref = here.length ? Array(3).fill(fc.constantFrom(...here).map(($ref) => ({ $ref }))) : []
  const joined = (keywords) =>
    fc.oneof(
      { arbitrary: few(fc.oneof(...keywords)).map((parts) => Object.assign({}, ...parts)), weight: 12 },
      { arbitrary: fc.boolean(), weight: 1 },
    )
  if (!depth) return joined([...LEAVES, ...ref])
  const same = schemaOf(depth - 1, here)
  const inner = schemaOf(depth - 1, inside)
  const variant = fc.tuple(few(text), byName(inner), same).map(([tags, properties, also]) => ({
    type: 'object',
    required: ['tag'],
    properties: { ...properties, tag: { enum: tags.slice(0, 2) } },
    allOf: [also],
  }))
  const exact = one({
    allOf: few(same),
    anyOf: few(same),
    oneOf: fc.oneof(few(same), few(variant, 2)),
    properties: byName(inner),
    additionalProperties: fc.oneof(inner, fc.constant(false)),
    items: inner,
  })
  const loose = one({ not: same, prefixItems: few(inner), patternProperties: inner.map((held) => ({ '^a': held })) })
  return joined([...LEAVES, ...ref, ...exact, ...exact, ...exact, ...exact, ...loose])
}

const document = fc
  .tuple(schemaOf(3, ['#/$defs/first', '#/$defs/second']), schemaOf(2, ['#/$defs/second']), schemaOf(2, []))
  .map(([root, first, second]) => ({ allOf: [root], $defs: { first, second } }))
  // Joining keywords can leave `nullable` or `int32` beside another type.
  .map((made) =>
    edited(made, ({ nullable, format, ...schema }) => ({
      ...schema,
      ...(nullable && typeof schema.type === 'string' && { nullable }),
      ...(format && (format !== 'int32' || schema.type === 'integer') && { format }),
    })),
  )

test('the result builds, is never stricter than Ajv, and is exact without a warning', () => {
  const values = fc.sample(value, { seed: SEED, numRuns: 300 }).map((made) => JSON.parse(JSON.stringify(made)))
  const counts = { accepted: 0, rejected: 0, exactSchemas: 0, discriminators: 0 }
  const check = (original) => {
    const { schema, warnings } = fromJsonSchema({ value: original, uri: 'file:///a', name: 'root' })
    const written = JSON.stringify(schema)
    const ours = createSchema(linkSchema(written))
    const theirs = createAjv().compile(original)
    const asAnyOf = createAjv().compile(edited(original, oneOfAsAnyOf))
    const isExact = warnings.every(({ code }) => code === 'invalidDefault')
    counts.exactSchemas += isExact
    counts.discriminators += written.includes('"discriminator":"tag"')
    for (const value of values) {
      const { success } = ours.safeParse(value)
      counts[success ? 'accepted' : 'rejected']++
      const fault = success ? isExact && !asAnyOf(value) && 'looser' : theirs(value) && 'stricter'
      if (fault) throw new Error(`${written} is ${fault} for ${JSON.stringify(value)}`)
    }
  }
  fc.assert(fc.property(document, check), { seed: SEED, numRuns: RUNS })
  console.log(counts)
  expect(Math.min(counts.accepted, counts.rejected)).toBeGreaterThan(RUNS * 30)
  expect(counts.exactSchemas).toBeGreaterThan(RUNS / 4)
  expect(counts.discriminators).toBeGreaterThan(RUNS / 200)
})
