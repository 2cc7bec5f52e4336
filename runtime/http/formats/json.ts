import { expectSchemaObject } from '../../members/expect-schema-object.ts'
import type { RouteSchema } from '../api.ts'
import type { Read, Written } from '../route-types.ts'
import { type BodyFormat, JSON_TYPE, typed } from './format.ts'

/** A JSON body that is sent under another media type, such as `application/merge-patch+json`. */
export function json<S extends RouteSchema>(schema: S, mediaType = JSON_TYPE): BodyFormat<Written<S>, Read<S>> {
  expectSchemaObject(schema, 'the JSON body')
  return typed({
    kind: 'json',
    mediaType,
    content: schema,
    write(value, request) {
      request.body = schema.stringify(value)
      // As with a plain schema, a type that was given stays. But one for all calls must not hide the route's own.
      if (mediaType !== JSON_TYPE || !request.headers.has('content-type'))
        request.headers.set('content-type', mediaType)
    },
  })
}
