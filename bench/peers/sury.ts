import * as S from 'sury'
import type { Jtd } from '../../runtime/index.ts'
import { build } from './build.ts'

type Text = S.Schema<string, string>
type List = S.Schema<unknown[], unknown[]>
type Amount = S.Schema<number, number>

export const sury = (jtd: Jtd) =>
  build<S.Schema<unknown, unknown>>(jtd, {
    any: S.unknown,
    boolean: S.boolean,
    string: S.string,
    timestamp: S.isoDateTime,
    date: S.to(S.isoDateTime, S.date),
    bigint: S.bigint,
    float: S.number,
    integer: (min, max) => S.lte(S.gte(S.integer, min), max),
    enum: (values) => S.union(values),
    array: S.array,
    map: S.record,
    object: (members) => S.strict(S.schema(members)),
    stripped: (members) => S.strip(S.schema(members)),
    union: (_tag, variants) => S.union(variants),
    optional: (schema) => S.optional(schema),
    nullable: (schema) => S.union([schema, null]),
    recursive: S.recursive,
    formats: { email: S.email, uri: S.uri, uuid: S.uuid, date: S.isoDate },
    bounds: {
      minLength: (schema, limit) => S.minLength(schema as Text, limit),
      maxLength: (schema, limit) => S.maxLength(schema as Text, limit),
      minItems: (schema, limit) => S.minLength(schema as List, limit),
      maxItems: (schema, limit) => S.maxLength(schema as List, limit),
      minimum: (schema, limit) => S.gte(schema as Amount, limit),
      exclusiveMinimum: (schema, limit) => S.gt(schema as Amount, limit),
      maximum: (schema, limit) => S.lte(schema as Amount, limit),
    },
    pattern: (schema, pattern) => S.pattern(schema as Text, pattern),
    unique: (schema) => S.refine(schema as List, (items) => new Set(items).size === items.length),
    literal: (value) => S.literal(value),
  })
