import { expectSchemaObject } from '../../members/expect-schema-object.ts'
import { LineSplitter } from '../../stream/line-splitter.ts'
import type { RouteSchema } from '../api.ts'
import type { Read, Written } from '../route-types.ts'
import { type ItemsFormat, type Typed, typed } from './format.ts'
import { type ItemSource, readItems } from './read-items.ts'

/** A reply as JSON Lines: an async iterable of checked items at both ends. */
export function lines<S extends RouteSchema>(
  schema: S,
  mediaType = 'application/jsonl',
): ItemsFormat & Typed<ItemSource<Written<S>>, AsyncIterable<Read<S>>> {
  expectSchemaObject(schema, 'the schema of a line')
  return typed({
    kind: 'lines',
    mediaType,
    content: schema,
    frame: (item) => `${schema.stringify(item)}\n`,
    unfinished: '{',
    read: (response, reading) => readItems(schema, new LineSplitter(reading.limit), response, reading),
  })
}
