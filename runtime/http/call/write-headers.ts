import type { JsonObject } from '../../json/objects.ts'
import type { Jtd } from '../../schema/jtd.ts'
import type { RouteSchema } from '../api.ts'
import { givenEntries } from '../headers.ts'
import { partsAt, shapesOf } from './shapes.ts'
import { pairsOf, refuse } from './write-pairs.ts'

/** Sets the headers of each source over those before it. Throws unless together they meet the schema. */
export function writeHeaders(headers: Headers, sources: (object | undefined)[], schema?: RouteSchema): void {
  for (const source of sources) for (const [name, text] of new Headers(givenEntries(source))) headers.set(name, text)
  if (!schema) return
  const root = schema.schema

  /** Text, which is all that common headers can be, stands for what a server would read. */
  const read = (text: string, written: Jtd[]): unknown => {
    const shapes = shapesOf(root, written)
    const items = partsAt(shapes, '')
    if (items.length) return text.split(/, */).map((item) => read(item, items))
    if (!shapes.some(({ type }) => /int|float|bool/.test(`${type}`))) return text
    return [true, false, Number(text)].find((literal) => `${literal}` === text) ?? text
  }

  const declared: JsonObject = {}
  for (const [given, value] of sources.flatMap(givenEntries)) {
    const name = given.toLowerCase()
    const written = partsAt(shapesOf(root, [root]), name)
    if (written.length) declared[name] = typeof value === 'string' ? read(headers.get(name) as string, written) : value
  }
  for (const [name, ...texts] of pairsOf(schema, schema.parse(declared), {}, 'comma')) {
    // A list would split or drop these.
    for (const text of texts) if (Array.isArray(declared[name]) && /,|^$/.test(text)) refuse(name, text, 'a list')
    headers.set(name, `${texts}`)
  }
}
