// What the Express and Fastify adapters share.
import { isSchemaObject } from '../../members/expect-schema-object.ts'
import type { RouteSchema } from '../api.ts'

export const isRouteSchema = (value: unknown): value is RouteSchema => isSchemaObject(value)

/** A reply's text. Frameworks show an error's message to the caller, so the issues stay in its `cause`. */
export function writeReply(schema: RouteSchema, body: unknown, status: number | string | undefined): string {
  try {
    return schema.stringify(body)
  } catch (cause) {
    throw Object.assign(new Error(`The reply breaks the schema for status ${status}`, { cause }), { statusCode: 500 })
  }
}
