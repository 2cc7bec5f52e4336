import { hasMember, isObject, type JsonObject } from '../json/objects.ts'
import { MAX_DATA_DEPTH } from '../limits.ts'
import { describe, quote } from '../text/describe.ts'
import type { Issue } from './issue.ts'
import type { IntegerRanges, Jtd } from './jtd.ts'

/** The schema that judges a value in the end, its schema path, and the discriminator's key if it is a variant. */
export interface Step {
  jtd: Jtd
  at: string[]
  tag?: string
}

/** Adds an issue at the current value, or at its member `key`. */
export type Report = (code: string, at: string[], value: unknown, expected: Issue['expected'], key?: string) => void

/** A valid schema, and the optional parts of the interpreter that it needs. Bundles carry no others. */
export interface Interpreted {
  schema: Jtd
  integers?: IntegerRanges
  timestamp?: (value: unknown) => boolean
  follow?: (jtd: Jtd, value: unknown, at: string[], root: Jtd, report: Report, depth: number) => Step | undefined
}

const SHOWN_CHOICES = 8

/**
 * RFC 8927, section 3.3, and the one source of issues. It recurses only into the data, so the limit on nesting also
 * bounds the stack.
 */
export function interpret(rules: Interpreted, root: unknown, room: number): Issue[] {
  const issues: Issue[] = []
  const path: Issue['path'] = []

  const report: Report = (code, at, value, expected, key) => {
    if (room-- <= 0) return
    const found = describe(value)
    const field = key === undefined ? [...path] : [...path, key]
    const missing = code === 'missing_property'
    issues.push({
      code,
      message: missing
        ? `Missing property ${quote(key as string)}`
        : code === 'unknown_property'
          ? `Unknown property ${found}`
          : `Expected ${
              typeof expected === 'string'
                ? expected
                : (expected as string[]).slice(0, SHOWN_CHOICES).map(quote).join(' or ') +
                  ((expected as string[]).length > SHOWN_CHOICES ? '…' : '')
            }, found ${found}`,
      path: field,
      instancePath: (missing ? path : field).map(String),
      schemaPath: at,
      expected,
      found,
    })
  }

  const visitChild = (jtd: Jtd, value: unknown, at: string[], key: string | number): void => {
    path.push(key)
    visit(jtd, value, at)
    path.pop()
  }

  /** `at` is the schema path of `jtd`, and is left as it was found. */
  const visit = (jtd: Jtd, value: unknown, at: string[], tag?: string): void => {
    if (room <= 0) return
    const step = rules.follow?.(jtd, value, at, rules.schema, report, path.length)
    if (step) ({ jtd, at, tag } = step)
    const { type, elements, values } = jtd
    if (value === null && jtd.nullable) return
    if (type) {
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
    } else {
      const keyword = elements ? 'elements' : values ? 'values' : jtd.properties ? 'properties' : 'optionalProperties'
      if (!jtd[keyword]) return
      if (!(elements ? Array.isArray(value) : isObject(value))) {
        report('invalid_type', [...at, keyword], value, elements ? 'array' : 'object')
      } else if (path.length >= MAX_DATA_DEPTH) {
        report('too_deep', [...at, keyword], value, `at most ${MAX_DATA_DEPTH} levels`)
        room = 0
      } else if (elements) {
        at = [...at, keyword]
        for (let index = 0; index < (value as unknown[]).length; index++) {
          visitChild(elements, (value as unknown[])[index], at, index)
          // One hole speaks for a sparse array, which may be billions long.
          if (!(index in (value as unknown[]))) break
        }
      } else if (values) {
        at = [...at, keyword]
        for (const key of Object.keys(value as JsonObject)) visitChild(values, (value as JsonObject)[key], at, key)
      } else {
        const keys = Object.keys(value as JsonObject)
        let known = tag === undefined ? 0 : 1
        for (const keyword of ['properties', 'optionalProperties'] as const) {
          const properties = jtd[keyword] as Record<string, Jtd>
          for (const key in properties) {
            // biome-ignore lint/suspicious/noPrototypeBuiltins: unlike Object.hasOwn, this is free inside for…in
            if (!{}.hasOwnProperty.call(properties, key)) continue
            // Data usually has its keys in the schema's order, which spares the look-up.
            const member =
              (keys[known] === key || hasMember(value as JsonObject, key)) && ++known
                ? (value as JsonObject)[key]
                : undefined
            at.push(keyword, key)
            if (member !== undefined) visitChild(properties[key], member, at, key)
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
    }
  }

  visit(rules.schema, root, [])
  return issues
}
