// Values made from a JSON Schema itself, so that they owe nothing to the converter. Most are valid; Ajv says which.
import { resolvePointer } from '../../../runtime/path/pointer.ts'

const FORMATTED = {
  'date-time': ['2024-02-29T12:30:00Z', '1999-12-31T23:59:59.5+01:00'],
  date: ['2024-02-29'],
  email: ['name@example.com'],
  uri: ['https://example.com/a?b=c'],
  uuid: ['123e4567-e89b-12d3-a456-426614174000'],
}
const TEXTS = ['0', '1234', 'abc', 'Abc_1', '09:30', 'a@b.cd', 'x y']
const STRAYS = [null, true, false, 0, -1, 1.5, 2 ** 31, 2 ** 40, '', 'stray', [], [null], {}, { stray: 1 }]

const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value)

/** One schema with the keywords of all that it applies, and of one member of each union. */
function flatten(schema, root, random) {
  if (!isObject(schema)) return {}
  const { $ref, allOf = [], anyOf, oneOf, ...own } = schema
  const members = [anyOf, oneOf].filter(Boolean).map((union) => random.pick(union))
  const applied = [...($ref ? [resolvePointer(root, $ref.slice(1))] : []), ...allOf, ...members]
  const parts = [...applied.map((part) => flatten(part, root, random)), own]
  return Object.assign({}, ...parts, {
    const: parts.findLast((part) => part.enum || part.const !== undefined)?.const,
    properties: Object.assign({}, ...parts.map((part) => part.properties)),
    required: parts.flatMap((part) => part.required ?? []),
  })
}

/** A value for the schema. Each of its parts is a near miss with the chance `slips`. */
export function valueFor(written, root, random, slips = 0, depth = 0) {
  const schema = flatten(written, root, random)
  const inner = (part) => valueFor(part, root, random, slips, depth + 1)
  const slip = () => random.chance(slips)
  const between = (min, max) => (slip() ? random.pick([min - 1, max + 1]) : random.pick([min, max]))
  if (depth > 12 || slip()) return random.pick(STRAYS)
  if (schema.nullable && random.chance(0.2)) return null
  if (schema.const !== undefined) return schema.const
  if (schema.enum?.length) return random.pick(schema.enum)
  switch (random.pick([schema.type ?? 'object'].flat())) {
    case 'null':
      return null
    case 'boolean':
      return random.chance(0.5)
    case 'integer':
    case 'number': {
      const min = Math.max(schema.minimum ?? Math.min(0, schema.maximum ?? 0), -(2 ** 52))
      return between(min, Math.min(schema.maximum ?? min + 100, 2 ** 52))
    }
    case 'string': {
      if (FORMATTED[schema.format]) return random.pick(FORMATTED[schema.format]).slice(0, slip() ? 4 : undefined)
      const matching = [schema.example, ...TEXTS].filter(
        (text) => typeof text === 'string' && new RegExp(schema.pattern).test(text),
      )
      if (schema.pattern && matching.length && !slip()) return random.pick(matching)
      const min = schema.minLength ?? 0
      return random.pick(['a', '😀']).repeat(Math.max(0, between(min, Math.min(schema.maxLength ?? min + 3, 5000))))
    }
    case 'array': {
      const min = schema.minItems ?? 0
      const max = depth > 3 ? min : schema.maxItems <= 10 ? schema.maxItems : min + 2
      const items = Array.from({ length: Math.max(0, between(min, max)) }, () => inner(schema.items))
      return items.length && slip() ? [...items, items[0]] : items
    }
    default: {
      const { properties = {}, required = [], additionalProperties } = schema
      const isWanted = (name) => (required.includes(name) ? !slip() : random.chance(0.6 / (1 + depth)))
      const names = [...new Set([...Object.keys(properties), ...required])].filter(isWanted)
      const others = isObject(additionalProperties) || slip() ? [['other', inner(additionalProperties)]] : []
      return Object.fromEntries([...names.map((name) => [name, inner(properties[name])]), ...others])
    }
  }
}
