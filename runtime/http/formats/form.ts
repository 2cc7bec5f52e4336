import { expectSchemaObject } from '../../members/expect-schema-object.ts'
import type { QueryStyle, QueryStyles, RouteSchema } from '../api.ts'
import { encodePair, pairsOf } from '../call/write-pairs.ts'
import type { Read, Written } from '../route-types.ts'
import { type BodyFormat, typed } from './format.ts'

export const FORM_TYPE = 'application/x-www-form-urlencoded'

export interface FormOptions<Fields = Record<string, unknown>> {
  /** As a route's `queryStyles`. */
  styles?: { readonly [Name in keyof Fields]?: QueryStyle }
}

/** A URL-encoded body. It is written as a query is, and may also hold arrays of objects. */
export function form<S extends RouteSchema>(
  schema: S,
  options: FormOptions<NoInfer<Written<S>>> = {},
): BodyFormat<Written<S>, Read<S>> {
  expectSchemaObject(schema, 'the form')
  const styles = options.styles as QueryStyles | undefined
  return typed({
    kind: 'form',
    mediaType: FORM_TYPE,
    content: schema,
    styles,
    write(value, request) {
      request.body = pairsOf(schema, value, styles, 'form').map(encodePair).join('&')
      request.headers.set('content-type', FORM_TYPE)
    },
  })
}
