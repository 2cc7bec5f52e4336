import { execFileSync } from 'node:child_process'
import * as reference from 'jtd'
import { expect, test } from 'vitest'
import { createSchema, isSchema, isValidSchema, MaxDepthExceededError, validate } from '../../runtime/index.ts'
import * as dropIn from '../../runtime/jtd-package.ts'

const LIST = { definitions: { list: { elements: { ref: 'list' } } }, ref: 'list' }

test('the drop-in has every export of the jtd package, with the same results in the same order', () => {
  const names = Object.keys(reference).filter((name) => name !== 'default' && name !== '__esModule')
  expect(Object.keys(dropIn.default).sort()).toEqual(names.sort())
  const schema = {
    properties: { a: { type: 'string' }, b: {} },
    optionalProperties: { c: { values: { enum: ['x'] } } },
  }
  const value = { z: 1, c: { p: 1, q: 'x' }, a: 1 }
  for (const maxErrors of [-1, 0, 1, 3]) {
    const config = { maxErrors, maxDepth: 0 }
    expect(dropIn.validate(schema, value, config)).toEqual(reference.validate(schema, value, config))
  }
  for (const name of names.filter((name) => name.endsWith('Form'))) {
    for (const form of [{}, { nullable: true }, LIST, schema, { enum: ['x'] }, { discriminator: 'k', mapping: {} }]) {
      expect(dropIn.default[name](form)).toBe(reference.default[name](form))
    }
  }
})

test.each([1, 2, 3, 4, 5])('maxDepth %i counts refs as the jtd package does', (maxDepth) => {
  const outcome = (library) => {
    try {
      return library.validate(LIST, [[[]]], { maxDepth, maxErrors: 0 })
    } catch (error) {
      return error instanceof library.MaxDepthExceededError
    }
  }
  expect(outcome(dropIn)).toEqual(outcome(reference))
})

test('a loop of refs throws, with or without maxDepth', () => {
  const loop = { definitions: { a: { ref: 'b' }, b: { ref: 'a' } }, ref: 'a' }
  expect(isValidSchema(loop)).toBe(true)
  expect(() => validate(loop, 1)).toThrow(MaxDepthExceededError)
  expect(() => validate(loop, 1, { maxDepth: 1e12 })).toThrow(MaxDepthExceededError)
  expect(() => createSchema(loop)).toThrow(MaxDepthExceededError)
})

test('the deepest data needs only a small stack', () => {
  const script = `
    import { validate } from 'unplugin-jtd/runtime'
    const node = { discriminator: 'k', mapping: { a: { optionalProperties: { next: { ref: 'alias' } } } } }
    const cycle = { k: 'a' }
    cycle.next = cycle
    console.log(validate({ definitions: { node, alias: { ref: 'node' } }, ref: 'node' }, cycle)[0].code)`
  const flags = ['--stack-size=200', '--input-type=module', '--eval', script]
  expect(execFileSync(process.execPath, flags, { encoding: 'utf8' })).toBe('too_deep\n')
})

test('issues deep in the data are the same as the jtd package finds', () => {
  const schema = {
    definitions: { n: { optionalProperties: { a: { elements: { ref: 'n' } }, b: { enum: ['x'] } } } },
    ref: 'n',
  }
  let value = { b: 1 }
  for (let level = 0; level < 150; level++) value = { a: [{ b: level }, value, 1, { a: [{ c: 1 }] }], b: level }
  const sorted = (errors) => errors.map((error) => JSON.stringify(error)).sort()
  expect(sorted(dropIn.validate(schema, value))).toEqual(sorted(reference.validate(schema, value)))
  expect(() => validate(schema, value, { maxDepth: 152 })).toThrow(MaxDepthExceededError)
  expect(validate(schema, value, { maxDepth: 153 })).toEqual(validate(schema, value))
})

test('a schema that is changed between calls is read anew', () => {
  const schema = { properties: { a: { type: 'string' } } }
  expect(validate(schema, { a: '' })).toEqual([])
  schema.properties.a.type = 'boolean'
  expect([validate(schema, { a: '' }).length, validate(schema, { a: true }).length]).toEqual([1, 0])
})

test('a schema that is too deep or cyclic is invalid, and overflows nothing', () => {
  const cyclic = {}
  cyclic.properties = { a: cyclic, b: cyclic }
  expect([isSchema(cyclic), isValidSchema(cyclic)]).toEqual([false, false])
  expect(() => createSchema(cyclic)).toThrow('256 levels')
})

test('an invalid schema is named with its place', () => {
  expect(() => validate({ properties: { id: { type: 'int' } } }, {})).toThrow(
    'Invalid schema at properties.id.type: Unknown type "int"',
  )
})
