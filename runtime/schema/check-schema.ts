import { isObject, type JsonObject } from '../json/objects.ts'
import { MAX_SCHEMA_DEPTH } from '../limits.ts'
import { describe, quote } from '../text/describe.ts'
import { GROUPS, type Jtd, TYPES } from './jtd.ts'

export type FaultCode =
  | 'not_a_schema'
  | 'too_deep'
  | 'unknown_keyword'
  | 'invalid_keyword'
  | 'mixed_forms'
  | 'incomplete_form'
  | 'unknown_type'
  | 'nested_definitions'
  | 'unknown_ref'
  | 'empty_enum'
  | 'repeated_enum_value'
  | 'repeated_property'
  | 'invalid_variant'
  | 'nullable_variant'
  | 'tag_as_property'
  | 'invalid_as'
  | RuleFaultCode

export type RuleFaultCode =
  | 'unknown_rule'
  | 'invalid_rule'
  | 'misplaced_rule'
  | 'empty_range'
  | 'invalid_default'
  | 'lost_digits'
  | 'invalid_extends'
  | 'extends_loop'
  | 'ref_loop'
  | 'too_large'

/** The first reason why a value is no valid schema. */
export interface Fault {
  code: FaultCode
  reason: string
  /** From the root to the keyword or value at fault. */
  path: string[]
  /** A sentence on how to mend it, where only the check can tell. */
  fix?: string
}

type Shape = 'an object' | 'an array of strings' | 'a string' | 'true or false'

/** What each keyword holds, and the form that it belongs to. */
export const KEYWORDS: Record<keyof Jtd, readonly [shape: Shape, form?: string]> = {
  definitions: ['an object'],
  metadata: ['an object'],
  nullable: ['true or false'],
  ref: ['a string', 'ref'],
  type: ['a string', 'type'],
  enum: ['an array of strings', 'enum'],
  elements: ['an object', 'elements'],
  properties: ['an object', 'properties'],
  optionalProperties: ['an object', 'properties'],
  additionalProperties: ['true or false', 'properties'],
  values: ['an object', 'values'],
  discriminator: ['a string', 'discriminator'],
  mapping: ['an object', 'discriminator'],
}

/** What the rules need that the grammar cannot state. */
export interface Context {
  isDefined: (name: string) => boolean
  /** A rule of ours, beyond the RFC's. */
  extraRule?: (jtd: Jtd) => Fault | undefined
}

/** What `metadata.rules` adds to the grammar. */
export interface Dialect {
  /** The members of the schema's `anyOf`. */
  choicesOf: (jtd: Jtd) => unknown[] | undefined
  /** Whether `extends` makes the schema an object, even if it lists no properties. */
  inherits: (jtd: Jtd) => boolean
}

/** The one schema check (RFC 8927, section 2). Without a context it checks the grammar alone. */
export function findFault(schema: unknown, context?: Context, dialect?: Dialect): Fault | undefined {
  const visit = (value: unknown, depth: number): Fault | undefined => {
    if (!isObject(value)) return fault('not_a_schema', `Expected a schema (an object), found ${describe(value)}`)
    if (depth > MAX_SCHEMA_DEPTH)
      return fault('too_deep', `The schema is nested deeper than ${MAX_SCHEMA_DEPTH} levels`)
    const jtd: Jtd = value
    const own =
      grammarFault(value, dialect) ?? (context && (meaningFault(jtd, context, !depth) ?? context.extraRule?.(jtd)))
    if (own) return own
    for (const keyword of ['elements', 'values'] as const) {
      const inner = jtd[keyword] && visit(jtd[keyword], depth + 1)
      if (inner) return within(inner, keyword)
    }
    for (const keyword of GROUPS) {
      for (const [name, child] of Object.entries(jtd[keyword] ?? {})) {
        const inner =
          visit(child, depth + 1) ??
          (context && keyword === 'mapping' && variantFault(child, jtd.discriminator as string, dialect))
        if (inner) return within(inner, keyword, name)
      }
    }
    const choices = dialect?.choicesOf(jtd)
    for (let index = 0; choices && index < choices.length; index++) {
      const inner = visit(choices[index], depth + 1)
      if (inner) return within(inner, 'metadata', 'rules', 'anyOf', `${index}`)
    }
    return undefined
  }
  return visit(schema, 0)
}

export const fault = (code: FaultCode, reason: string, ...path: string[]): Fault => ({ code, reason, path })

export const within = (inner: Fault, ...path: string[]): Fault => ({ ...inner, path: [...path, ...inner.path] })

export function hasShape(value: unknown, shape: Shape): boolean {
  if (shape === 'an object') return isObject(value)
  if (shape === 'a string') return typeof value === 'string'
  if (shape === 'true or false') return typeof value === 'boolean'
  return Array.isArray(value) && value.findIndex((item) => typeof item !== 'string') < 0
}

function grammarFault(schema: JsonObject, dialect?: Dialect): Fault | undefined {
  const keys = Object.keys(schema).filter((key) => schema[key] !== undefined)
  const unknown = keys.find((key) => !Object.hasOwn(KEYWORDS, key))
  if (unknown !== undefined) return fault('unknown_keyword', `Unknown keyword ${quote(unknown)}`, unknown)
  let first: keyof Jtd | undefined
  for (const key of keys as (keyof Jtd)[]) {
    const [shape, form] = KEYWORDS[key]
    if (!hasShape(schema[key], shape)) {
      const found = Array.isArray(schema[key]) && key === 'enum' ? 'other values in it' : describe(schema[key])
      return fault('invalid_keyword', `Expected "${key}" to be ${shape}, found ${found}`, key)
    }
    if (!form) continue
    first ??= key
    if (KEYWORDS[first][1] !== form) return fault('mixed_forms', `"${key}" cannot stand beside "${first}"`, key)
  }
  const { type, discriminator, mapping, properties, optionalProperties, additionalProperties } = schema as Jtd
  if (type !== undefined && !TYPES.includes(type)) return fault('unknown_type', `Unknown type ${quote(type)}`, 'type')
  const lacks = (key: string, other: string): Fault => fault('incomplete_form', `"${key}" needs "${other}"`, key)
  if (discriminator !== undefined && !mapping) return lacks('discriminator', 'mapping')
  if (discriminator === undefined && mapping) return lacks('mapping', 'discriminator')
  if (additionalProperties !== undefined && !properties && !optionalProperties && !dialect?.inherits(schema)) {
    return lacks('additionalProperties', 'properties')
  }
  return undefined
}

function meaningFault(jtd: Jtd, { isDefined }: Context, isRoot: boolean): Fault | undefined {
  if (jtd.definitions && !isRoot) return fault('nested_definitions', 'Only the root has "definitions"', 'definitions')
  if (jtd.ref !== undefined && !isDefined(jtd.ref)) {
    return fault('unknown_ref', `There is no definition named ${quote(jtd.ref)}`, 'ref')
  }
  if (jtd.enum) {
    if (!jtd.enum.length) return fault('empty_enum', '"enum" needs at least one value', 'enum')
    const seen = new Set<string>()
    const index = jtd.enum.findIndex((value) => seen.size === seen.add(value).size)
    if (index >= 0) return fault('repeated_enum_value', `${quote(jtd.enum[index])} is listed twice`, 'enum', `${index}`)
  }
  const both = Object.keys(jtd.optionalProperties ?? {}).find((key) => Object.hasOwn(jtd.properties ?? {}, key))
  if (both === undefined) return undefined
  return fault('repeated_property', `${quote(both)} is both required and optional`, 'optionalProperties', both)
}

function variantFault(variant: Jtd, tag: string, dialect?: Dialect): Fault | undefined {
  if (!variant.properties && !variant.optionalProperties && !dialect?.inherits(variant)) {
    return fault('invalid_variant', 'A variant needs "properties" or "optionalProperties"')
  }
  if (variant.nullable) return fault('nullable_variant', 'A variant cannot be nullable', 'nullable')
  const keyword = (['properties', 'optionalProperties'] as const).find((key) => Object.hasOwn(variant[key] ?? {}, tag))
  return keyword && fault('tag_as_property', `${quote(tag)} is the discriminator, not a property`, keyword, tag)
}
