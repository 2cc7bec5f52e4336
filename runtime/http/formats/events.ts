import { expectSchemaObject } from '../../members/expect-schema-object.ts'
import { quote } from '../../text/describe.ts'
import type { RouteSchema } from '../api.ts'
import type { Read, Written } from '../route-types.ts'
import { EVENTS_TYPE, EventSplitter } from './event-splitter.ts'
import { type ItemsFormat, type Typed, typed } from './format.ts'
import { type ItemSource, readItems } from './read-items.ts'

export interface EventsOptions<Item> {
  /** The data of an event that ends the stream, such as `[DONE]`. A stream without it was cut off. */
  end?: string
  /** What a server writes as an item's `event` field. */
  name?: (item: Item) => string | undefined
  /** What a server writes as its `id`, which an `EventSource` sends back as `Last-Event-ID`. */
  id?: (item: Item) => string | number | bigint | undefined
}

/** A reply as server-sent events whose data is JSON: an async iterable of checked items at both ends. */
export function events<S extends RouteSchema>(
  schema: S,
  { end, name, id }: EventsOptions<Written<S>> = {},
): ItemsFormat & Typed<ItemSource<Written<S>>, AsyncIterable<Read<S>>> {
  expectSchemaObject(schema, 'the schema of an event')
  return typed({
    kind: 'events',
    mediaType: EVENTS_TYPE,
    content: schema,
    frame(item) {
      const data = schema.stringify(item)
      if (data === end) throw new TypeError(`${quote(data)} would end the stream`)
      return `${field('event', name?.(item as Written<S>))}${field('id', id?.(item as Written<S>))}data: ${data}\n\n`
    },
    ending: end && `${field('data', end)}\n`,
    unfinished: 'data: {',
    read: (response, reading) => readItems(schema, new EventSplitter(reading), response, reading, end),
  })
}

function field(name: string, value: unknown): string {
  if (value === undefined) return ''
  // A line break would start a field of the value's choosing.
  if (/[\r\n\0]/.test(`${value}`)) throw new TypeError(`An event's ${name} cannot be ${quote(`${value}`)}`)
  return `${name}: ${value}\n`
}
