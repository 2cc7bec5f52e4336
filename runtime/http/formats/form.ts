import { expectSchemaObject } from '../../members/expect-schema-object.ts'
import type { QueryStyles, RouteSchema } from '../api.ts'
import { encodePair, pairsOf } from '../call/write-pairs.ts'
import type { Read, Written } from '../route-types.ts'
import type { BodyFormat } from './format.ts'

export const FORM_TYPE = 'application/x-www-form-urlencoded'

export interface FormOptions {
  /** As a route's `queryStyles`. */
  styles?: QueryStyles
}

/** A URL-encoded body. It is written as a query is, and may also hold arrays of objects. */
export function form<S extends RouteSchema>(schema: S, { styles }: FormOptions = {}): BodyFormat<Written<S>, Read<S>> {
  expectSchemaObject(schema, 'the form')
  return {
    kind: 'form',
    mediaType: FORM_TYPE,
    content: schema,
    styles,
    write(value, request) {
      request.body = pairsOf(schema, value, styles, 'form').map(encodePair).join('&')
      request.headers.set('content-type', FORM_TYPE)
    },
  }
}
