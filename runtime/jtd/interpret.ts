import { hasMember, isObject, type JsonObject } from '../json/objects.ts'
import { SHOWN_CHOICES } from '../limits.ts'
import { describe, quote } from '../text/describe.ts'
import type { Issue } from './issue.ts'
import type { IntegerRanges, Jtd } from './jtd.ts'

/** The schema that judges a value in the end, its schema path, and the discriminator's key if it is a variant. */
export interface Step {
  jtd: Jtd
  at: string[]
  tag?: string
  /** 0 ends the work. */
  room?: number
}

/** Judges the value at the end of the path, which is `depth` long, and takes that end off. `at` is the schema path. */
export type Visit = (jtd: Jtd, value: unknown, at: string[], depth: number, tag?: string) => void

/** Sees each value before it is judged, and may hand it to another schema. */
export type Follow = (jtd: Jtd, value: unknown, at: string[], depth: number) => Step | undefined

/** Adds an issue at the current value, or at its member `key`. */
export type Report = (code: string, at: string[], value: unknown, expected: Issue['expected'], key?: string) => void

/** A valid schema, and the optional parts of the interpreter that it needs. Bundles carry no others. */
export interface Interpreted {
  schema: Jtd
  integers?: IntegerRanges
  timestamp?: (value: unknown) => boolean
  follow?: (root: Jtd, report: Report, visit: Visit, path: Issue['path']) => Follow
}

/** RFC 8927, section 3.3, and the one source of issues. `room` is how many to keep. */
export function interpret(rules: Interpreted, root: unknown, room: number): Issue[] {
  const issues: Issue[] = []
  const path: Issue['path'] = []

  const report: Report = (code, at, value, expected, key) => {
    if (room-- <= 0) return
    const found = describe(value)
    const field = key === undefined ? [...path] : [...path, key]
    const missing = code === 'missing_property'
    const message = missing
      ? `Missing property ${quote(key as string)}`
      : code === 'unknown_property'
        ? `Unknown property ${found}`
        : `Expected ${typeof expected === 'string' ? expected : choices(expected as string[])}, found ${found}`
    const instancePath = (missing ? path : field).map(String)
    issues.push({ code, message, path: field, instancePath, schemaPath: at, expected, found })
  }

  const visitProperties = (jtd: Jtd, object: JsonObject, at: string[], tag?: string): void => {
    const keys = Object.keys(object)
    let known = tag === undefined ? 0 : 1
    for (const keyword of ['properties', 'optionalProperties'] as const) {
      const properties = jtd[keyword] as Record<string, Jtd>
      for (const key in properties) {
        // biome-ignore lint/suspicious/noPrototypeBuiltins: unlike Object.hasOwn, this is free inside for…in
        if (!{}.hasOwnProperty.call(properties, key)) continue
        // Data usually has its keys in the schema's order, which spares the look-up.
        const member = (keys[known] === key || hasMember(object, key)) && ++known ? object[key] : undefined
        at.push(keyword, key)
        if (member !== undefined) visit(properties[key], member, at, path.push(key))
        else if (keyword === 'properties') report('missing_property', [...at], member, undefined, key)
        at.pop()
        at.pop()
      }
    }
    if (known < keys.length && !jtd.additionalProperties) {
      const declared = { ...jtd.properties, ...jtd.optionalProperties }
      const names = Object.keys(declared)
      for (const key of keys) {
        if (key !== tag && !hasMember(declared, key)) report('unknown_property', [...at], key, names, key)
      }
    }
  }

  const visit: Visit = (jtd, value, at, depth, tag) => {
    const step = room > 0 && follow?.(jtd, value, at, depth)
    if (step) ({ jtd, at, tag, room = room } = step)
    const { type, elements, values } = jtd
    if (room <= 0 || (value === null && jtd.nullable)) {
      // Nothing more is wanted, or nothing is wrong.
    } else if (type) {
      const range = rules.integers?.[type]
      const valid =
        typeof value === 'number'
          ? range
            ? value % 1 === 0 && value >= range[0] && value <= range[1]
            : type[0] === 'f' && value * 0 === 0
          : type === 'timestamp'
            ? rules.timestamp?.(value)
            : typeof value === type
      if (!valid) report('invalid_type', [...at, 'type'], value, range ? `${type} (${range.join(' to ')})` : type)
    } else if (jtd.enum) {
      if (!jtd.enum.includes(value as string)) report('invalid_enum', [...at, 'enum'], value, jtd.enum)
    } else if (elements) {
      at = [...at, 'elements']
      if (!Array.isArray(value)) report('invalid_type', at, value, 'array')
      else {
        for (let index = 0; index < value.length; index++) {
          visit(elements, value[index], at, path.push(index))
          // One hole speaks for a sparse array, which may be billions long.
          if (!(index in value)) break
        }
      }
    } else if (values) {
      at = [...at, 'values']
      if (!isObject(value)) report('invalid_type', at, value, 'object')
      else for (const key of Object.keys(value)) visit(values, value[key], at, path.push(key))
    } else if (jtd.properties || jtd.optionalProperties) {
      if (isObject(value)) visitProperties(jtd, value, at, tag)
      else report('invalid_type', [...at, jtd.properties ? 'properties' : 'optionalProperties'], value, 'object')
    }
    path.pop()
  }

  const follow = rules.follow?.(rules.schema, report, visit, path)
  visit(rules.schema, root, [], 0)
  return issues
}

const choices = (allowed: string[]): string =>
  allowed.slice(0, SHOWN_CHOICES).map(quote).join(' or ') + (allowed.length > SHOWN_CHOICES ? '…' : '')

/** How many issues a caller wants. Anything but a positive number means all. */
export const roomFor = (options?: { maxErrors?: number }): number =>
  Math.max(options?.maxErrors as number, 0) || Infinity
