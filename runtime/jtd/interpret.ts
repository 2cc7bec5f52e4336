import { hasMember, isObject, type JsonObject } from '../json/objects.ts'
import { MAX_DATA_DEPTH } from '../limits.ts'
import { describe, quote } from '../text/describe.ts'
import type { Issue } from './issue.ts'
import { INTEGER_RANGES, type Jtd } from './jtd.ts'

/** A valid schema, and what the interpreter needs beside it. */
export interface Interpreted {
  schema: Jtd
  /** Handed in, so that a schema without timestamps carries no calendar. */
  isTimestamp?: (value: unknown) => boolean
  /** Told how many refs are open, and how many of them were followed for the current value. */
  onRef?: (open: number, inARow: number) => void
}

const SHOWN_CHOICES = 8

/**
 * RFC 8927, section 3.3, and the one source of issues. It recurses once for each level of the data and follows refs in
 * a loop, so the limit on nesting also bounds the stack.
 */
export function interpret({ schema, isTimestamp, onRef }: Interpreted, root: unknown, maxErrors?: number): Issue[] {
  const issues: Issue[] = []
  const path: Issue['path'] = []
  let room = maxErrors || Infinity

  const report = (code: string, expected: Issue['expected'], value: unknown, at: string[], key?: string): void => {
    if (room-- <= 0) return
    const found = describe(value)
    const field = key === undefined ? [...path] : [...path, key]
    const missing = code === 'missing_property'
    const wanted =
      typeof expected === 'object'
        ? `one of ${expected.slice(0, SHOWN_CHOICES).map(quote).join(', ')}${expected.length > SHOWN_CHOICES ? ', …' : ''}`
        : expected
    issues.push({
      code,
      message: missing
        ? `Missing property ${quote(key as string)}`
        : code === 'unknown_property'
          ? `Unknown property ${found}`
          : `Expected ${wanted}, found ${found}`,
      path: field,
      instancePath: (missing ? path : field).map(String),
      schemaPath: at,
      expected,
      found,
    })
  }

  /** `at` is the schema path of `jtd`, and is left as it was found. */
  const visit = (jtd: Jtd, value: unknown, at: string[], refs: number): void => {
    for (let inARow = 1; ; inARow++) {
      if (room <= 0 || (value === null && jtd.nullable)) return
      if (jtd.ref === undefined) break
      onRef?.(++refs, inARow)
      at = ['definitions', jtd.ref]
      jtd = (schema.definitions as Record<string, Jtd>)[jtd.ref]
    }
    const { type, elements, values, mapping } = jtd
    if (type) {
      const range = INTEGER_RANGES[type]
      const valid = range
        ? Number.isInteger(value) && (value as number) >= range[0] && (value as number) <= range[1]
        : type === 'timestamp'
          ? isTimestamp?.(value)
          : type[0] === 'f'
            ? Number.isFinite(value)
            : typeof value === type
      if (!valid) report('invalid_type', range ? `${type} (${range.join(' to ')})` : type, value, [...at, 'type'])
      return
    }
    if (jtd.enum) {
      if (!jtd.enum.includes(value as string)) report('invalid_enum', jtd.enum, value, [...at, 'enum'])
      return
    }
    const keyword = elements
      ? 'elements'
      : values
        ? 'values'
        : mapping
          ? 'discriminator'
          : jtd.properties
            ? 'properties'
            : jtd.optionalProperties && 'optionalProperties'
    if (!keyword) return
    if (!(elements ? Array.isArray(value) : isObject(value))) {
      report('invalid_type', elements ? 'array' : 'object', value, [...at, keyword])
    } else if (path.length >= MAX_DATA_DEPTH) {
      report('too_deep', `at most ${MAX_DATA_DEPTH} levels of nesting`, value, [...at, keyword])
      room = 0
    } else if (elements) {
      at.push(keyword)
      for (let index = 0; index < (value as unknown[]).length; index++) {
        const item = (value as unknown[])[index]
        visitChild(elements, item, index, at, refs)
        // One hole speaks for a sparse array, which may be billions long.
        if (item === undefined && !(index in (value as unknown[]))) break
      }
      at.pop()
    } else if (values) {
      at.push(keyword)
      for (const key of Object.keys(value as JsonObject)) visitChild(values, (value as JsonObject)[key], key, at, refs)
      at.pop()
    } else if (mapping) {
      const tag = jtd.discriminator as string
      const name = hasMember(value as JsonObject, tag) ? (value as JsonObject)[tag] : undefined
      const isText = typeof name === 'string'
      if (isText && Object.hasOwn(mapping, name)) {
        visitProperties(mapping[name], value as JsonObject, [...at, 'mapping', name], refs, tag)
      } else {
        const code = name === undefined ? 'missing_property' : 'invalid_tag'
        report(code, Object.keys(mapping), name, [...at, isText ? 'mapping' : keyword], tag)
      }
    } else {
      visitProperties(jtd, value as JsonObject, at, refs)
    }
  }

  const visitChild = (jtd: Jtd, value: unknown, key: string | number, at: string[], refs: number): void => {
    path.push(key)
    visit(jtd, value, at, refs)
    path.pop()
  }

  const visitProperties = (jtd: Jtd, object: JsonObject, at: string[], refs: number, tag?: string): void => {
    const keys = Object.keys(object)
    let known = tag === undefined ? 0 : 1
    for (const keyword of ['properties', 'optionalProperties'] as const) {
      const properties = jtd[keyword] ?? {}
      for (const key of Object.keys(properties)) {
        // Data usually has its keys in the schema's order, which spares the look-up.
        const present = keys[known] === key || hasMember(object, key)
        const member = present ? object[key] : undefined
        if (present) known++
        at.push(keyword, key)
        if (member !== undefined) visitChild(properties[key], member, key, at, refs)
        else if (keyword === 'properties') report('missing_property', undefined, member, [...at], key)
        at.pop()
        at.pop()
      }
    }
    if (known < keys.length && !jtd.additionalProperties) {
      const declared = { ...jtd.properties, ...jtd.optionalProperties }
      const names = Object.keys(declared)
      for (const key of keys) {
        if (key !== tag && !Object.hasOwn(declared, key)) report('unknown_property', names, key, [...at], key)
      }
    }
  }

  visit(schema, root, [], 0)
  return issues
}
