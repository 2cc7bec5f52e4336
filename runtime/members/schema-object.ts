import { convertRoot } from '../json-schema/convert.ts'
import type { JsonSchemaOptions } from '../json-schema/options.ts'
import { type Named, nameKey } from './name.ts'
import type { Checker, Parts } from './parts.ts'
import { throwing } from './result.ts'
import { makeSafeParse, plainReading } from './safe-parse.ts'
import { makeSafeParseJson } from './safe-parse-json.ts'
import type { Schema } from './schema.ts'
import { makeStringify } from './stringify.ts'
import { makeValidate } from './validate.ts'

/** Every member on one object. `made` holds those that exist already, such as a module's named exports. */
export function makeSchemaObject(checker: Checker, parts: Parts, made?: Partial<Schema>): Schema & Named {
  const safeParse = makeSafeParse(checker, parts.reading)
  const safeParseJson = makeSafeParseJson(checker, parts)
  const toJsonSchema = (side: 'input' | 'output') => (options?: JsonSchemaOptions) =>
    convertRoot(checker.schema, options, parts.jsonSchemaLinks, parts.asKeywords?.[side])
  return {
    is: checker.is as Schema['is'],
    validate: makeValidate(checker),
    parse: throwing(safeParse),
    safeParse,
    parseJson: throwing(safeParseJson),
    safeParseJson,
    stringify: makeStringify(checker, parts),
    schema: checker.schema,
    '~standard': {
      version: 1,
      vendor: 'unplugin-jtd',
      jsonSchema: { input: toJsonSchema('input'), output: toJsonSchema('output') },
      validate: (parts.reading ?? plainReading)(checker),
    },
    [nameKey]: parts.name,
    ...made,
  }
}
