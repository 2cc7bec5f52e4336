import type { RouteSchema } from '../api.ts'
import type { Read, Written } from '../route-types.ts'
import { type BodyFormat, isFormat } from './format.ts'
import { json } from './json.ts'

/** A body that may be absent, which is `undefined` at both ends. */
export function optional<Body extends RouteSchema | BodyFormat>(
  body: Body,
): BodyFormat<Written<Body> | undefined, Read<Body> | undefined>
export function optional(body: RouteSchema | BodyFormat): BodyFormat {
  const format = isFormat(body) ? body : json(body)
  return {
    ...format,
    isOptional: true,
    write: (value, request) =>
      value === undefined ? void request.headers.delete('content-type') : format.write(value, request),
  }
}
