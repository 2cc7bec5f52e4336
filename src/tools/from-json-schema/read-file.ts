import type { Jtd } from '../../../runtime/schema/jtd.ts'
import { describe } from '../../../runtime/text/describe.ts'
import { relativePath } from '../../compiler/names.ts'
import { readFile } from '../../compiler/read/index.ts'
import { Places } from '../../compiler/read/places.ts'
import { type Place, schemaError } from '../../compiler/schema-error.ts'
import type { ConverterOptions } from './converter.ts'
import { fromJsonSchema } from './index.ts'
import { isSchemaValue } from './keywords.ts'
import { documentName } from './source.ts'

/** There is no `place` for what stands in another file. */
type Warn = (reason: string, place?: Place) => void

/** The JTD for a JSON Schema file, in JSON or YAML. Warns in the order of the file. Throws `SchemaError`. */
export function fromJsonSchemaFile(
  source: string | Uint8Array,
  filename: string,
  warn: Warn,
  { uri, ...options }: ConverterOptions & { uri: string },
): Jtd {
  const places = new Places()
  const { value, start } = readFile(source, filename, places)
  if (!isSchemaValue(value)) {
    throw schemaError(
      'not_a_schema',
      `Expected a JSON Schema (an object, true or false), found ${describe(value)}.`,
      start,
    )
  }
  const { schema, warnings } = fromJsonSchema({ value, name: documentName(filename), uri }, options)
  const placed = warnings
    .filter(({ document }) => document.uri === uri)
    .map((warning) => ({ ...warning, place: places.follow(value, start, warning.path).key }))
  placed.sort((one, other) => one.place.line - other.place.line || one.place.column - other.place.column)
  for (const { message, pointer, place } of placed) warn(`${message} (#${pointer})`, place)
  for (const { message, pointer, document } of warnings) {
    if (document.uri !== uri) warn(`${message} (${relativePath(uri, document.uri)}#${pointer})`)
  }
  return schema
}
