import type { Jtd } from '../../runtime/index.ts'
import type { Suite } from '../suite.ts'
import interpreter, { raceInterpreters } from './interpreter.ts'

const point: Jtd = { properties: { x: { type: 'uint16' }, y: { type: 'uint16' } } }

/** A small schema of each form, and what makes its values. */
const FORMS: Record<string, [Jtd, (index: number) => unknown]> = {
  empty: [{}, (index) => index],
  type: [{ type: 'uint16' }, (index) => index],
  enum: [{ enum: ['a', 'b', 'c'] }, (index) => 'abc'[index % 3]],
  elements: [{ elements: { type: 'uint16' } }, (index) => [index, 1, 2]],
  properties: [point, (x) => ({ x, y: 1 })],
  values: [{ values: { type: 'uint16' } }, (x) => ({ x, y: 1 })],
  discriminator: [{ discriminator: 'kind', mapping: { a: point, b: point } }, (x) => ({ kind: 'ab'[x % 2], x, y: 1 })],
  ref: [{ definitions: { point }, ref: 'point' }, (x) => ({ x, y: 1 })],
}

export default {
  title: 'A small schema of each form',
  cases: () => Object.keys(FORMS),
  measure(name) {
    const [schema, make] = FORMS[name]
    return raceInterpreters({
      name,
      schema,
      lines: Array.from({ length: 256 }, (_, index) => JSON.stringify(make(index))),
    })
  },
  ratios: interpreter.ratios,
} satisfies Suite
