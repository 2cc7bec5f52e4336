import type { Jtd } from '../../schema/jtd.ts'
import type { RouteSchema } from '../api.ts'
import { givenEntries } from '../headers.ts'
import { partsAt, shapesOf } from './shapes.ts'
import { refuse } from './write-pairs.ts'

/** Sets the headers of each source over those before it. Throws unless together they meet the schema. */
export function writeHeaders(headers: Headers, sources: (object | undefined)[], schema?: RouteSchema): void {
  for (const source of sources) {
    const texts = givenEntries(source).map(([name, value]): [string, string] => [name, textOf(name, value)])
    for (const [name, text] of new Headers(texts)) headers.set(name, text)
  }
  if (!schema) return
  const root = schema.schema

  /** The value that a server would read. */
  const read = (text: string, written: Jtd[]): unknown => {
    const shapes = shapesOf(root, written)
    const items = partsAt(shapes, '')
    if (items.length) return text ? text.split(/, */).map((item) => read(item, items)) : []
    const literal = shapes.find(({ type }) => /int|float|bool/.test(`${type}`))
    if (!literal || !/^(true|false|-?\d[\d.e+-]*)$/.test(text)) return text
    return literal.metadata?.as === 'bigint' ? BigInt(text) : JSON.parse(text)
  }

  const declared = [...headers].flatMap(([name, text]) => {
    const written = partsAt(shapesOf(root, [root]), name)
    return written.length ? [[name, read(text, written)]] : []
  })
  schema.parse(Object.fromEntries(declared))
}

function textOf(name: string, value: unknown): string {
  if (!Array.isArray(value)) return value instanceof Date ? value.toJSON() : `${value}`
  return `${value.map((item) => (`${item}`.includes(',') ? refuse(name, item, 'a list') : textOf(name, item)))}`
}
