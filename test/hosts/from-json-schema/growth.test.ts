// Inputs that would overflow the stack, or grow exponentially, if they were merged plainly.
import { expect, test } from 'vitest'
import { linkSchema } from '../../../src/compiler/index.ts'
import { fromJsonSchema } from '../../../src/tools/from-json-schema/index.ts'

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index))
const ref = (index) => ({ $ref: `#/$defs/d${index}` })
const object = (properties) => ({ type: 'object', properties })

/** Definitions that each lead to the next. */
const chain = (length, link) => ({
  ...ref(0),
  $defs: Object.fromEntries(
    times(length + 1, (index) => [`d${index}`, index < length ? link(ref(index + 1), index) : object({})]),
  ),
})

/** Each level of the value has its own subset of these to meet. */
const subsets = chain(24, (next, index) =>
  object({ a: index ? next : { allOf: [ref(0), next] }, b: index ? next : ref(0) }),
)

test.each([
  ['deep nesting', times(900, () => 0).reduce((items) => ({ type: 'array', items }), {}), []],
  ['a chain of refs', chain(10_000, (next) => next), []],
  ['a chain of properties', chain(10_000, (next) => object({ next: { ...next, required: ['next'] } })), []],
  ['a chain of unions', chain(200, (next) => ({ anyOf: [next, { type: 'string' }] })), []],
  ['a chain of allOf', chain(2000, (next) => ({ allOf: [next], required: ['a'] })), ['tooComplex']],
  [
    'copies of copies',
    chain(100, (next) => object({ a: { ...next, required: ['a'] }, b: { ...next, required: ['b'] } })),
    [],
  ],
  [
    'defaults of defaults',
    chain(100, (next) => object({ a: { ...next, default: {} }, b: { ...next, default: {} } })),
    ['invalidDefault'],
  ],
  [
    'a wide union',
    { oneOf: times(10_000, (index) => ({ ...object({ tag: { const: `${index}` } }), required: ['tag'] })) },
    [],
  ],
  [
    'unions side by side',
    {
      type: 'object',
      allOf: times(40, (index) => ({ anyOf: [{ required: [`a${index}`] }, { required: [`b${index}`] }] })),
    },
    ['tooComplex'],
  ],
  ['recursive merges', subsets, ['tooComplex']],
])('%s builds, and stays small', (_name, value, codes) => {
  const { schema, warnings } = fromJsonSchema({ value, uri: 'file:///a', name: 'root' })
  const text = JSON.stringify(schema)
  expect(text.length).toBeLessThan(1_000_000 + 10 * JSON.stringify(value).length)
  expect([...new Set(warnings.map(({ code }) => code))]).toEqual(codes)
  expect(linkSchema(text)).toBeTypeOf('object')
})
