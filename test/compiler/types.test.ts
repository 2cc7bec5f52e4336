import { readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { compile } from '../../src/compiler/index.ts'
import { schemas } from '../support/arbitraries.ts'
import { load } from '../support/modules.ts'
import { describeShared, SHARED, sharedSchemas } from '../support/shared.ts'
import { SAME, typeCheck } from '../support/tsc.ts'

const order = readFileSync(join(import.meta.dirname, '../samples/order/order.jtd.json'), 'utf8')

test('types are exact under "bundler"', () => {
  const main = `
    import type { StandardSchemaV1 } from '@standard-schema/spec'
    import { createSchema, type Infer, type Schema } from 'unplugin-jtd/runtime'
    import schema, { Category, is, type Order, parse, type Payment } from './order.jtd.json'
    ${SAME}
    declare const input: unknown
    const order = parse(input)
    same<typeof order, Order>(true)
    same<Infer<typeof schema>, Order>(true)
    same<Infer<typeof Category>, Category>(true)
    same<StandardSchemaV1.InferOutput<typeof schema>, Order>(true)
    same<Order['state'], 'open' | 'paid'>(true)
    same<Order['notes'], unknown>(true)
    same<Category['parent'], Category | null | undefined>(true)
    if (is(input)) same<typeof input, Order>(true)
    const result = schema.safeParse(input)
    if (result.success) same<typeof result.data, Order>(true)
    else result.error.issues[0].path
    const payment: Payment = order.payment
    if (payment.method === 'card') payment.last4.length
    // @ts-expect-error an open object still shows typos
    else payment.last4
    // @ts-expect-error
    order.placedat
    export const standard: StandardSchemaV1<Order> = schema
    const read = <T>(from: Schema<T>): T => from.parse(input)
    read(Category).name.length
    const late = createSchema<Category>({})
    if (late.is(input)) input.name.length`
  expect(typeCheck({ 'order.jtd.json': order, 'main.ts': main })).toBe('')
})

test('types are exact under "nodenext"', () => {
  const main = `
    import schema from './order.jtd.json' with { type: 'json' }
    ${SAME}
    const order = schema.parse(null)
    same<typeof order, schema.Order>(true)
    same<typeof order.state, 'open' | 'paid'>(true)
    schema.Category.parse(null).parent?.name.length
    // @ts-expect-error
    schema.properties`
  const options = { module: 'nodenext', moduleResolution: 'nodenext' }
  expect(typeCheck({ 'order.jtd.json': order, 'main.ts': main }, options)).toBe('')
})

test.each([{}, { module: 'nodenext', moduleResolution: 'nodenext' }])('a YAML schema has types under %j', (options) => {
  const main = `
    import schema, { type Size } from './size.jtd.yaml'
    ${SAME}
    const size = schema.parse(null)
    same<[typeof size, Size], ['S', 'S']>(true)`
  expect(typeCheck({ 'size.jtd.yaml': 'enum: [S]', 'main.ts': main }, options)).toBe('')
})

test('code written for the jtd package compiles after a change of import', () => {
  const main = `
    import { isRefForm, isSchema, type Schema, validate, type ValidationError } from 'unplugin-jtd/jtd'
    const schema: Schema = { properties: { name: { type: 'string' } } }
    export const errors: ValidationError[] = validate(schema, {}, { maxDepth: 0, maxErrors: 0 })
    declare const input: unknown
    if (isSchema(input) && isRefForm(input)) input.ref.length`
  expect(typeCheck({ 'main.ts': main })).toBe('')
})

test('descriptions stay inside their comments', () => {
  const description = 'ends */ export const x: 1 = 2 /*\n@deprecated {@link x}\u2028// @ts-nocheck'
  const schema = { enum: ['*/'], metadata: { description, enumDescription: { '*/': description } } }
  expect(compile(JSON.stringify(schema)).dts).not.toMatch(/[^\\]@(deprecated|link|ts-nocheck)/)
  expect(typeCheck({ 'note.jtd.json': schema })).toBe('')
})

test('the declarations of random schemas compile', () => {
  const samples = fc.sample(schemas, { seed: 1, numRuns: 100 })
  expect(typeCheck(Object.fromEntries(samples.map((schema, index) => [`${index}.jtd.json`, schema])))).toBe('')
})

describeShared('schemas from public projects', () => {
  test('each builds, loads and passes tsc --strict', () => {
    const files = sharedSchemas('.jtd.json').map((path) => [relative(SHARED, path), readFileSync(path, 'utf8')])
    expect(files.length).toBeGreaterThan(50)
    for (const [filename, text] of files) expect(load(text, { filename }).schema).toEqual(JSON.parse(text))
    expect(typeCheck(Object.fromEntries(files))).toBe('')
  })
})
