// Random schemas with rules, and values for them. Limits and values come from the same short lists, so they often meet.
import fc from 'fast-check'
import { createSchema } from '../../runtime/index.ts'
import { anyOf, as, ruled } from './rules.ts'

/** Seeded choices, for data whose parts depend on each other. */
export function diceOf(seed) {
  const [rolls] = fc.sample(fc.infiniteStream(fc.noBias(fc.nat())), { seed, numRuns: 1 })
  const below = (count) => rolls.next().value % count
  const pick = (list) => list[below(list.length)]
  const oneIn = (count) => !below(count)
  const times = (most, make) => Array.from({ length: below(most + 1) }, make)
  return {
    below,
    pick,
    oneIn,
    times,
    some: (list, most) => [...new Set([pick(list), ...times(most - 1, () => pick(list))])],
  }
}

const NAMES = ['a', 'b', 'c', 'kind', '0', 'a b', 'constructor', '__proto__']
const DEFINITIONS = ['first', 'second', 'third', 'constructor']
const TAGS = ['x', 'y', 'z']
const TEXTS = ['', 'a', 'ab', 'abc', 'abcd', 'B1', '7', '😀', '😀😀', 'a😀', '😀😀😀', 'a/"\n', '\ud83d', ...TAGS]
const PATTERNS = ['^[a-z]+$', 'b', '^.$', '^.{2}', '\\d', '\\p{L}', '/"\n', '^$|7']
const BOUNDS = [-1, 0, 0.5, 1, 2, 3, 255]
const NUMBERS = [...BOUNDS, 0, 1, 2, -2, 1.5, 4, 254, 256, 2 ** 53 - 1]
const DIGITS = ['-1', '0', '1', '2', '3', '4', '255', '256', '9007199254740993']
const TIMES = ['2024-02-29T12:00:00.000Z', '1999-12-31T23:59:59.000Z']

const FORMATS = {
  email: ['a@b.co', "o'k+1@mail.example.org", 'A.b@x-y.io', 'a@b', 'a..b@c.de', 'a@-b.co'],
  uri: ['https://example.com/a?b#c', 'urn:a', 'http://[::1]:80/', '/path', 'a:%g0', 'a: b'],
  uuid: [
    '123e4567-e89b-12d3-a456-426614174000',
    'FFFFFFFF-FFFF-FFFF-FFFF-FFFFFFFFFFFF',
    '123e4567-e89b-12d3-a456-42661417400g',
  ],
  date: ['2024-02-29', '2026-01-31', '2000-02-29', '1900-02-29', '2026-04-31', '2026-1-01'],
}

const CONVERTED = [
  as('timestamp', 'Date'),
  as('string', 'bigint'),
  as('float64', 'bigint'),
  as('float64', 'JsonNumber'),
]

const MESSAGES = [
  'Try "again"',
  { minLength: 'Longer', minimum: 'More', maxItems: 'Fewer', anyOf: 'Another' },
  { invalid_type: 'Other type', missing_property: 'Needed', unknown_property: 'Not wanted', invalid_tag: 'No such' },
  { broken_rule: 'Broken', invalid_conversion: 'Unreadable', maxLength: 'Shorter' },
]

const rulesOf = (jtd) => jtd.metadata?.rules ?? {}
const withRules = (jtd, rules) => (Object.keys(rules).length ? ruled(jtd, { ...rulesOf(jtd), ...rules }) : jtd)

/** Rules for a schema whose refs lead to `end`. */
function limitsFor(end, { below, pick, oneIn, some }) {
  const isExact = !!end.metadata?.as && end.type !== 'timestamp'
  const bounds = () => ({
    [pick(['minimum', 'exclusiveMinimum'])]: pick(BOUNDS.slice(0, 4)),
    [pick(['maximum', 'exclusiveMaximum'])]: pick(BOUNDS.slice(3)),
    ...(oneIn(2) && { enum: some([0, 1, 2, 3], 3) }),
  })
  const lengths = () => ({ minLength: below(4), maxLength: 1 + below(4), pattern: pick(PATTERNS) })
  let limits = {}
  if (end.elements) limits = { minItems: below(3), maxItems: 1 + below(3), uniqueItems: !oneIn(5) }
  else if (end.type === 'boolean') limits = { enum: some([true, false], 2) }
  else if (end.type === 'string' && isExact) limits = oneIn(3) ? lengths() : bounds()
  else if (end.type === 'string') limits = oneIn(3) ? { format: pick(Object.keys(FORMATS)) } : lengths()
  else if (end.type === 'float64' && !isExact) limits = { ...bounds(), integer: !oneIn(5) }
  else if (end.type && end.type !== 'timestamp') limits = bounds()
  return Object.fromEntries(Object.entries(limits).filter(([rule]) => rule === 'format' || oneIn(2)))
}

function drawSchema(dice, { converts, unites, recurses }) {
  const { pick, oneIn, times, some } = dice
  const definitions = {}
  const defaults = []
  const endOf = (jtd) =>
    jtd.ref === undefined ? jtd : Object.hasOwn(definitions, jtd.ref) ? endOf(definitions[jtd.ref]) : {}

  const object = (depth, tag) => {
    const [required, optional] = [[], []]
    for (const key of some(NAMES, 3).filter((name) => name !== tag)) {
      const isRequired = oneIn(2)
      const part = schema(depth - 1, !isRequired)
      ;(isRequired ? required : optional).push([key, part])
      if (!isRequired && oneIn(2)) defaults.push(part)
    }
    const jtd = { properties: Object.fromEntries(required), optionalProperties: Object.fromEntries(optional) }
    if (oneIn(4))
      return { ...jtd, additionalProperties: true, ...(converts && oneIn(2) && { metadata: { as: 'stripped' } }) }
    return oneIn(6) ? withRules(jtd, { message: pick(MESSAGES) }) : jtd
  }
  const tagged = (depth) => {
    const jtd = object(depth, 'kind')
    const kind = oneIn(4) ? ruled({ type: 'uint8' }, { enum: some([0, 1, 2], 2) }) : { enum: some(TAGS, 2) }
    return { ...jtd, properties: { kind, ...jtd.properties } }
  }
  const union = (choice) => anyOf(choice(), choice(), ...times(2, choice))

  const form = (depth, mayRecurse) => {
    const names = recurses && mayRecurse ? DEFINITIONS : Object.keys(definitions)
    const leaves = [
      () => ({ type: 'string' }),
      () => ({ type: pick(['string', 'float64', 'float64', 'uint8', 'int32', 'boolean']) }),
      () => (converts ? { ...pick(CONVERTED) } : { type: 'float64' }),
      () => pick([{}, { type: 'timestamp' }, { type: 'boolean' }, { enum: some(TAGS, 2) }]),
      ...Array(names.length ? 2 : 0).fill(() => ({ ref: pick(names) })),
    ]
    if (depth <= 0 || oneIn(4)) return pick(leaves)()
    return pick([
      () => ({ elements: schema(depth - 1, true) }),
      () => ({ [pick(['elements', 'values'])]: schema(depth - 1, true) }),
      () => object(depth),
      () => object(depth),
      () => ({
        discriminator: 'kind',
        mapping: Object.fromEntries(some(TAGS, 2).map((tag) => [tag, object(depth, 'kind')])),
      }),
      ...(unites
        ? [() => union(() => schema(depth - 1)), () => union(() => pick([tagged, tagged, object])(depth))]
        : []),
    ])()
  }

  const schema = (depth, mayRecurse = false) => {
    const jtd = form(depth, mayRecurse)
    const rules = { ...limitsFor(endOf(jtd), dice), ...(oneIn(5) && { message: pick(MESSAGES) }) }
    return withRules(oneIn(6) ? { ...jtd, nullable: true } : jtd, rules)
  }

  for (const name of DEFINITIONS) definitions[name] = schema(dice.below(3))
  const root = { ...schema(2), definitions }
  if (!isSound(root)) return undefined
  for (const part of defaults) {
    const { metadata } = part
    part.metadata = withRules(part, { default: drawValue(part, root, dice, 1) }).metadata
    if (!isSound(root)) part.metadata = metadata
  }
  return JSON.parse(JSON.stringify(root))
}

/** Chance may set a minimum above a maximum, or give a default that breaks a rule. Any other refusal is a fault. */
function isSound(jtd) {
  try {
    return !!createSchema(structuredClone(jtd))
  } catch (error) {
    if (/No (value|whole number) meets|The default (is not valid|never ends)/.test(error.message)) return false
    throw error
  }
}

/** A valid schema. The options say whether it may have `metadata.as`, `anyOf` and recursion. */
export function ruledSchema(dice, options) {
  for (;;) {
    const jtd = drawSchema(dice, options)
    if (jtd) return jtd
  }
}

/** A JSON value of the schema's shape, which often meets its rules and often just misses one. */
export function drawValue(jtd, root, dice, fuel = 4, outer = {}) {
  const { pick, oneIn, times } = dice
  const rules = { ...rulesOf(jtd), ...outer }
  const inner = (part) => drawValue(part, root, dice, fuel - 1)
  const several = (make) => times(fuel > 0 ? 3 : 0, make)
  if (jtd.nullable && oneIn(5)) return null
  if (jtd.ref !== undefined) return drawValue(root.definitions[jtd.ref], root, dice, fuel, rules)
  if (rules.anyOf) return drawValue(pick(rules.anyOf), root, dice, fuel)
  if (jtd.type) return drawScalar(jtd, rules, dice)
  if (jtd.enum) return pick(jtd.enum)
  if (jtd.values) return Object.fromEntries(several(() => [pick(NAMES), inner(jtd.values)]))
  if (jtd.elements) {
    const items = several(() => inner(jtd.elements))
    return items.length && oneIn(6) ? [...items, structuredClone(items[0])] : items
  }
  if (jtd.mapping) {
    const kind = pick(Object.keys(jtd.mapping))
    return { kind, ...drawValue(jtd.mapping[kind], root, dice, fuel) }
  }
  if (!jtd.properties) return pick([null, 1, 'a', [1], { a: 1 }])
  const members = [
    ...Object.entries(jtd.properties),
    ...Object.entries(jtd.optionalProperties).filter(() => fuel > 0 && oneIn(2)),
    ...(jtd.additionalProperties && oneIn(2) ? [['extra', {}]] : []),
  ]
  return Object.fromEntries(members.map(([key, part]) => [key, inner(part)]))
}

function drawScalar({ type, metadata }, rules, { pick, oneIn }) {
  if (type === 'timestamp') return pick(TIMES)
  if (rules.enum && !oneIn(4)) return type === 'string' ? `${pick(rules.enum)}` : pick(rules.enum)
  if (type === 'boolean') return oneIn(2)
  if (type !== 'string') return pick(oneIn(2) ? [1, 2] : NUMBERS)
  return pick(metadata?.as ? DIGITS : (FORMATS[rules.format] ?? (oneIn(2) ? ['ab', 'abc'] : TEXTS)))
}
