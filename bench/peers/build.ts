import { type Format, rulesOf } from '../../runtime/rules/rules.ts'
import { INTEGER_RANGES, type Jtd } from '../../runtime/schema/jtd.ts'

const BOUNDS = ['minLength', 'maxLength', 'minItems', 'maxItems', 'minimum', 'exclusiveMinimum', 'maximum'] as const

/** One library's way to say each form. */
export interface Builders<T> {
  any: T
  boolean: T
  string: T
  timestamp: T
  /** Checks a timestamp, and gives a `Date`. */
  date: T
  float: T
  bigint: T
  integer: (min: number, max: number) => T
  enum: (values: string[]) => T
  array: (item: T) => T
  map: (item: T) => T
  object: (members: Record<string, T>) => T
  /** Accepts unknown keys, and leaves them out. */
  stripped: (members: Record<string, T>) => T
  union: (tag: string, variants: T[]) => T
  optional: (schema: T) => T
  nullable: (schema: T) => T
  recursive: (name: string, make: (self: T) => T) => T
  formats: Record<Format, T>
  bounds: Record<(typeof BOUNDS)[number], (schema: T, limit: number) => T>
  pattern: (schema: T, pattern: RegExp) => T
  unique: (schema: T) => T
  literal: (value: number | boolean) => T
}

/** The same checks and conversions in another library. */
export function build<T>(root: Jtd, builders: Builders<T>): T {
  const named = new Map<string, T>()
  const definition = (name: string): T => {
    const jtd = root.definitions?.[name] as Jtd
    const make = (self: T): T => {
      named.set(name, self)
      return visit(jtd)
    }
    // Only a definition that names itself pays for recursion.
    const isRecursive = JSON.stringify(jtd).includes(`"ref":${JSON.stringify(name)}`)
    if (!named.has(name)) named.set(name, isRecursive ? builders.recursive(name, make) : visit(jtd))
    return named.get(name) as T
  }
  const form = (jtd: Jtd): T => {
    const as = jtd.metadata?.as
    if (as === 'Date') return builders.date
    if (as === 'bigint') return builders.bigint
    const rules = rulesOf(jtd)
    if (rules.format) return builders.formats[rules.format]
    if (rules.enum?.length === 1) return builders.literal(rules.enum[0])
    const range = jtd.type && INTEGER_RANGES[jtd.type]
    if (range) return builders.integer(Number(rules.minimum ?? range[0]), Number(rules.maximum ?? range[1]))
    if (jtd.type) return jtd.type.startsWith('float') ? builders.float : builders[jtd.type as 'string']
    if (jtd.ref !== undefined) return definition(jtd.ref)
    if (jtd.enum) return builders.enum([...jtd.enum])
    if (jtd.elements) return builders.array(visit(jtd.elements))
    if (jtd.values) return builders.map(visit(jtd.values))
    if (jtd.mapping) {
      const key = jtd.discriminator as string
      const tagged = ([tag, variant]: [string, Jtd]): T =>
        visit({ ...variant, properties: { [key]: { enum: [tag] }, ...variant.properties } })
      return builders.union(key, Object.entries(jtd.mapping).map(tagged))
    }
    if (!jtd.properties && !jtd.optionalProperties) return builders.any
    const required = Object.entries(jtd.properties ?? {}).map(([key, member]) => [key, visit(member)])
    const optional = Object.entries(jtd.optionalProperties ?? {}).map(([key, member]) => [
      key,
      builders.optional(visit(member)),
    ])
    return builders[as === 'stripped' ? 'stripped' : 'object'](Object.fromEntries([...required, ...optional]))
  }
  const ruled = (jtd: Jtd): T => {
    const rules = rulesOf(jtd)
    // An integer has its bounds already.
    const bounds = jtd.type && INTEGER_RANGES[jtd.type] ? [] : BOUNDS.filter((name) => rules[name] !== undefined)
    let schema = bounds.reduce((inner, name) => builders.bounds[name](inner, Number(rules[name])), form(jtd))
    if (rules.pattern) schema = builders.pattern(schema, new RegExp(rules.pattern, 'u'))
    return rules.uniqueItems ? builders.unique(schema) : schema
  }
  const visit = (jtd: Jtd): T => (jtd.nullable ? builders.nullable(ruled(jtd)) : ruled(jtd))
  return visit(root)
}
