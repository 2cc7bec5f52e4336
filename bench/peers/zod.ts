import { z } from 'zod'
import type { Jtd } from '../../runtime/index.ts'
import { build } from './build.ts'

export const zod = (jtd: Jtd) =>
  build<z.ZodType>(jtd, {
    any: z.unknown(),
    boolean: z.boolean(),
    string: z.string(),
    timestamp: z.iso.datetime({ offset: true }),
    // A pipe into `z.coerce.date()` would not be compiled.
    date: z.iso.datetime({ offset: true }).transform((text) => new Date(text)),
    bigint: z.bigint(),
    float: z.number(),
    integer: (min, max) => z.int().min(min).max(max),
    enum: (values) => z.enum(values),
    array: z.array,
    map: (item) => z.record(z.string(), item),
    object: z.strictObject,
    stripped: z.object,
    union: (tag, variants) => z.discriminatedUnion(tag, variants as never),
    optional: z.optional,
    nullable: z.nullable,
    formats: { email: z.email(), uri: z.url(), uuid: z.guid(), date: z.iso.date() },
    bounds: {
      minLength: (schema, limit) => (schema as z.ZodString).min(limit),
      maxLength: (schema, limit) => (schema as z.ZodString).max(limit),
      minItems: (schema, limit) => (schema as z.ZodArray).min(limit),
      maxItems: (schema, limit) => (schema as z.ZodArray).max(limit),
      minimum: (schema, limit) => (schema as z.ZodNumber).gte(limit),
      exclusiveMinimum: (schema, limit) => (schema as z.ZodNumber).gt(limit),
      maximum: (schema, limit) => (schema as z.ZodNumber).lte(limit),
    },
    pattern: (schema, pattern) => (schema as z.ZodString).regex(pattern),
    unique: (schema) => (schema as z.ZodArray).refine((items) => new Set(items).size === items.length),
    literal: (value) => z.literal(value),
    recursive(_name, make) {
      const schema: z.ZodType = make(z.lazy(() => schema))
      return schema
    },
  })
