import { isObject, type JsonObject } from '../../../runtime/json/objects.ts'
import { describe } from '../../../runtime/text/describe.ts'
import type { Reading } from './context.ts'
import { KINDS, type Kind, kindOf, typeAdmits } from './kinds.ts'
import type { Source } from './source.ts'
import type { Warnings } from './warnings.ts'

type Expected<Value> = readonly [words: string, test: (value: unknown) => value is Value]

const expected = <Value>(words: string, test: (value: unknown) => boolean): Expected<Value> => [
  words,
  (value): value is Value => test(value),
]

export const isSchemaValue = (value: unknown): boolean => typeof value === 'boolean' || isObject(value)

/** YAML has `.inf` and `.nan`, and `1e999` is read as infinite. */
export const isFiniteJson = (value: unknown): boolean =>
  typeof value === 'object' && value !== null
    ? Object.values(value).every(isFiniteJson)
    : typeof value !== 'number' || Number.isFinite(value)

export function regExpOf(pattern: unknown): RegExp | undefined {
  try {
    return typeof pattern === 'string' ? new RegExp(pattern, 'u') : undefined
  } catch {
    return undefined
  }
}

const TEXT = expected<string>('a string', (value) => typeof value === 'string')
const FLAG = expected<boolean>('true or false', (value) => typeof value === 'boolean')
const NUMBER = expected<number>('a number', Number.isFinite)
const EXCLUSIVE = expected<number | boolean>('a number', (value) => Number.isFinite(value) || FLAG[1](value))
const COUNT = expected<number>('a whole number from 0', (value) => Number.isInteger(value) && (value as number) >= 0)
const SCHEMA = expected<boolean | JsonObject>('a schema', isSchemaValue)
const SCHEMAS = expected<unknown[]>('a list of schemas', (value) => Array.isArray(value) && value.length > 0)
const MAP = expected<JsonObject>('an object', isObject)

/** The keywords that can reject a value, and `nullable`. */
const EXPECTED = {
  $ref: TEXT,
  $dynamicRef: TEXT,
  $recursiveRef: TEXT,
  allOf: SCHEMAS,
  anyOf: SCHEMAS,
  oneOf: SCHEMAS,
  not: SCHEMA,
  if: SCHEMA,
  nullable: FLAG,
  type: expected<Kind | Kind[]>(`one or more of ${KINDS.join(', ')}`, (value) => {
    const names = [value].flat()
    return names.length > 0 && names.every((name) => KINDS.includes(name as Kind))
  }),
  const: expected<unknown>('a JSON value', isFiniteJson),
  enum: expected<unknown[]>('a list of JSON values', (value) => Array.isArray(value) && isFiniteJson(value)),
  format: TEXT,
  minLength: COUNT,
  maxLength: COUNT,
  pattern: expected<string>('a regular expression that is valid under the u flag', (value) => !!regExpOf(value)),
  minimum: NUMBER,
  maximum: NUMBER,
  exclusiveMinimum: EXCLUSIVE,
  exclusiveMaximum: EXCLUSIVE,
  multipleOf: NUMBER,
  items: expected<boolean | JsonObject | unknown[]>(
    'a schema',
    (value) => isSchemaValue(value) || Array.isArray(value),
  ),
  prefixItems: SCHEMAS,
  additionalItems: SCHEMA,
  unevaluatedItems: SCHEMA,
  contains: SCHEMA,
  minItems: COUNT,
  maxItems: COUNT,
  uniqueItems: FLAG,
  properties: MAP,
  patternProperties: MAP,
  additionalProperties: SCHEMA,
  unevaluatedProperties: SCHEMA,
  propertyNames: SCHEMA,
  required: expected<string[]>('a list of names', (value) => Array.isArray(value) && value.every(TEXT[1])),
  minProperties: COUNT,
  maxProperties: COUNT,
  dependencies: MAP,
  dependentRequired: MAP,
  dependentSchemas: MAP,
}

export type Keyword = keyof typeof EXPECTED

export const IGNORABLE = [...Object.keys(EXPECTED), 'default', 'discriminator']

export type Keywords = { [Name in Keyword]?: (typeof EXPECTED)[Name] extends Expected<infer Value> ? Value : never }

const LEFT_OVER_BY = [
  ['prefixItems', 'items'],
  ['properties', 'additionalProperties'],
  ['patternProperties', 'additionalProperties'],
] as const

/** The well-formed keywords of one schema. */
export function readKeywords(source: Source, warnings: Warnings, { ignored, isForApi }: Reading): Keywords {
  const { value } = source
  if (value === false) return { enum: [] }
  if (!isObject(value)) {
    if (value === true) return {}
    warnings.add('malformedKeyword', source, `Expected a schema, found ${describe(value)}. Any value is accepted here`)
    return {}
  }
  // Older drafts ignore what stands beside `$ref`. A `nullable` there is common, and only loosens.
  const isRefAlone = typeof value.$ref === 'string' && source.dialect !== '2020-12'
  const keywords: JsonObject = {}
  for (const name of isRefAlone ? ['$ref', 'nullable'] : Object.keys(value)) {
    if (!Object.hasOwn(EXPECTED, name) || value[name] === undefined || ignored?.has(name)) continue
    const [words, test] = EXPECTED[name as Keyword]
    if (test(value[name])) keywords[name] = value[name]
    else {
      const message = `Expected "${name}" to be ${words}, found ${describe(value[name])}. It is left out`
      warnings.add('malformedKeyword', source.at(name), message)
    }
  }
  if (isForApi && isMislisted(keywords)) {
    warnings.add('malformedKeyword', source.at('enum'), 'This "enum" does not fit its "type". It is left out')
    delete keywords.enum
  }
  if (source.dialect !== '2020-12') delete keywords.unevaluatedProperties
  // These speak of what the other keyword leaves over, and without it would reach too far.
  for (const [name, rest] of LEFT_OVER_BY) if (name in value && !(name in keywords)) delete keywords[rest]
  return keywords
}

/** As in `type: string, enum: [auto, 1.0]`, where YAML wanted quotes, or an `enum` that was meant for an array's items. */
const isMislisted = ({ enum: values, type }: Keywords): boolean =>
  !!values && (!values.length || values.some((value) => value !== null && !typeAdmits(type, kindOf(value))))

/** Whether a schema plainly accepts every value. */
export function isUnconstrained(schema: unknown): boolean {
  return schema === true || (isObject(schema) && !Object.keys(schema).some((key) => Object.hasOwn(EXPECTED, key)))
}
