import * as v from 'valibot'
import type { Jtd } from '../../runtime/index.ts'
import { build } from './build.ts'

const entries = (members: Record<string, string>): string =>
  `{ ${Object.entries(members).map(([key, member]) => `${JSON.stringify(key)}: ${member}`)} }`

/** Adds an action to the schema's pipe, or starts one. */
const piped = (schema: string, action: string): string =>
  schema.startsWith('v.pipe(') ? `${schema.slice(0, -1)}, ${action})` : `v.pipe(${schema}, ${action})`

const bounded = (name: string) => (schema: string, limit: number) => piped(schema, `v.${name}(${limit})`)

/** An expression over Valibot's namespace `v`. It is source text so that it can be bundled, as well as run. */
export const valibotSource = (jtd: Jtd): string =>
  build<string>(jtd, {
    any: 'v.unknown()',
    boolean: 'v.boolean()',
    string: 'v.string()',
    timestamp: 'v.pipe(v.string(), v.isoTimestamp())',
    date: 'v.pipe(v.string(), v.isoTimestamp(), v.toDate())',
    bigint: 'v.bigint()',
    float: 'v.number()',
    integer: (min, max) => `v.pipe(v.number(), v.integer(), v.minValue(${min}), v.maxValue(${max}))`,
    enum: (values) => `v.picklist(${JSON.stringify(values)})`,
    array: (item) => `v.array(${item})`,
    map: (item) => `v.record(v.string(), ${item})`,
    object: (members) => `v.strictObject(${entries(members)})`,
    stripped: (members) => `v.object(${entries(members)})`,
    union: (tag, variants) => `v.variant(${JSON.stringify(tag)}, [${variants}])`,
    optional: (schema) => `v.optional(${schema})`,
    nullable: (schema) => `v.nullable(${schema})`,
    formats: {
      email: 'v.pipe(v.string(), v.email())',
      uri: 'v.pipe(v.string(), v.url())',
      uuid: 'v.pipe(v.string(), v.uuid())',
      date: 'v.pipe(v.string(), v.isoDate())',
    },
    bounds: {
      minLength: bounded('minLength'),
      maxLength: bounded('maxLength'),
      minItems: bounded('minLength'),
      maxItems: bounded('maxLength'),
      minimum: bounded('minValue'),
      exclusiveMinimum: bounded('gtValue'),
      maximum: bounded('maxValue'),
    },
    pattern: (schema, pattern) => piped(schema, `v.regex(${pattern})`),
    unique: (schema) => piped(schema, 'v.check((items) => new Set(items).size === items.length)'),
    literal: (value) => `v.literal(${value})`,
    recursive(name) {
      throw new Error(`The definition "${name}" is recursive, which one expression cannot be`)
    },
  })

export const valibot = (jtd: Jtd): v.GenericSchema => new Function('v', `return ${valibotSource(jtd)}`)(v)
