import { coerce } from '../convert/coerce.ts'
import { convertedOpenIssues } from '../convert/open-issues.ts'
import { strip } from '../convert/strip.ts'
import { MaxDepthExceededError } from '../max-depth-error.ts'
import { isOpen } from '../schema/as.ts'
import { modelOf } from '../schema/model-of.ts'
import { reaches } from '../schema/traverse.ts'
import { exactParserFor } from '../union/exact-parser.ts'
import type { Outcome } from '../validate/issue.ts'
import { roomFor } from '../validate/run.ts'
import { derive } from './derive.ts'
import { expectSchemaObject } from './expect-schema-object.ts'
import { makeSafeParseJson } from './safe-parse-json.ts'
import type { Schema } from './schema.ts'

export interface LenientOptions {
  /** Turn text into the schema's types, as `coerce` does. Default: true. */
  coerce?: boolean
  /** Drop unknown keys, as `strip` does. Default: true. */
  strip?: boolean
}

/** The JSON type with text allowed in the place of each number, boolean, null or array. */
export type Coercible<Json> = Json extends number | boolean | null
  ? Json | string
  : Json extends (infer Item)[]
    ? Coercible<Item>[] | string
    : Json extends object
      ? { [Key in keyof Json]: Coercible<Json[Key]> }
      : Json

type Step = (schema: Schema, value: unknown) => unknown

const keep: Step = (_schema, value) => value

/** A schema object that coerces text and drops unknown keys before it judges a value. */
export function lenient<T, Json, Input = T>(
  schema: Schema<T, Json, Input>,
  options: LenientOptions & { coerce: false },
): Schema<T, Json, Input>
export function lenient<T, Json, Input = T>(
  schema: Schema<T, Json, Input>,
  options?: LenientOptions,
): Schema<T, Coercible<Json>, Input>
export function lenient(schema: Schema, options: LenientOptions = {}): Schema {
  expectSchemaObject(schema, 'the first argument')
  const coerces = options.coerce !== false
  const coerced = applying(schema, coerces ? coerce : keep)
  const stripped = applying(schema, options.strip === false ? keep : strip)
  const tidy = (value: unknown): unknown => stripped(coerced(value))
  const safeParse: Schema['safeParse'] = (value) => schema.safeParse(tidy(value))
  let safeParseJson: Schema['safeParseJson'] | undefined
  return derive(schema, {
    // Coercing keeps exact digits in a `JsonNumber`, which only the parsing members take.
    is: (value) => (coerces ? safeParse(value).success : schema.is(tidy(value))),
    validate: (value, limits) =>
      coerces ? (safeParse(value).issues ?? []).slice(0, roomFor(limits)) : schema.validate(tidy(value), limits),
    safeParse,
    safeParseJson(input, textOptions) {
      safeParseJson ??= parsingText(schema, tidy)
      return safeParseJson(input, textOptions)
    },
    stringify: (value) => schema.stringify(stripped(value)),
  })
}

/** A value that is too deep to copy is left as it is, for the schema to say where. */
function applying(schema: Schema, step: Step): (value: unknown) => unknown {
  return (value) => {
    try {
      return step(schema, value)
    } catch (error) {
      if (error instanceof MaxDepthExceededError) return value
      throw error
    }
  }
}

/** The schema's own `safeParseJson` has no step between reading the text and judging its value. */
function parsingText(schema: Schema, tidy: (value: unknown) => unknown): Schema['safeParseJson'] {
  const root = modelOf(schema)
  const hasOpenParts = reaches(root, isOpen)
  const read = (json: unknown): Outcome => {
    const value = tidy(json)
    const result = schema.safeParse(value)
    if (!result.success) return { issues: result.issues }
    const issues = hasOpenParts ? convertedOpenIssues(value, schema) : []
    return issues.length ? { issues } : { value: result.data }
  }
  return makeSafeParseJson(schema, { reading: () => read, exactParser: exactParserFor(root) })
}
