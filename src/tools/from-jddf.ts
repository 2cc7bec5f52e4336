import { isObject, type JsonObject, setMember } from '../../runtime/json/objects.ts'
import { KEYWORDS } from '../../runtime/schema/check-schema.ts'
import { definedIn } from '../../runtime/schema/is-schema.ts'
import type { Jtd } from '../../runtime/schema/jtd.ts'
import { quote } from '../../runtime/text/describe.ts'
import { checkGrammar, checkMeaning, checkRefLoops, Findings } from '../compiler/check.ts'
import { readFile } from '../compiler/read/index.ts'
import { Places } from '../compiler/read/places.ts'
import { type Place, schemaError } from '../compiler/schema-error.ts'
import { restoreDigits } from './restore-digits.ts'

type Warn = (reason: string, place: Place) => void

/**
 * The JTD that accepts what a JDDF file (draft-ucarion-jddf) does. Throws `SchemaError`. The parsed value is edited in
 * place, so that the compiler's checks point into the JDDF file.
 */
export function fromJddf(source: string | Uint8Array, filename: string, warn: Warn): Jtd {
  const places = new Places()
  const parsed = readFile(source, filename, places)
  convert(parsed.value, places, warn)
  const schema = checkGrammar(parsed, places)
  const context = new Findings().contextFor(definedIn(schema))
  checkMeaning(parsed, places, context, () => Object.keys(schema.definitions ?? {}))
  checkRefLoops(schema, parsed.start, places)
  restoreDigits(schema, places)
  return schema
}

function convert(schema: unknown, places: Places, warn: Warn): void {
  if (!isObject(schema)) return
  if (isObject(schema.discriminator)) flattenDiscriminator(schema, schema.discriminator, places)
  if (schema.type === 'number') schema.type = 'float64'
  moveExtensions(schema, places, warn)
  const named = [schema.definitions, schema.properties, schema.optionalProperties, schema.mapping].filter(isObject)
  for (const child of [schema.elements, schema.values, ...named.flatMap(Object.values)]) convert(child, places, warn)
}

/** JDDF has `"discriminator": { tag, mapping }` where JTD has the two side by side. */
function flattenDiscriminator(schema: JsonObject, discriminator: JsonObject, places: Places): void {
  const { tag, mapping, ...others } = discriminator
  if (typeof tag !== 'string' || !isObject(mapping) || Object.keys(others).length || 'mapping' in schema) {
    const reason = 'A JDDF discriminator holds just "tag", a string, and "mapping", an object.'
    throw schemaError('invalid_keyword', reason, places.get(schema, 'discriminator')?.value as Place)
  }
  Object.assign(schema, { discriminator: tag, mapping })
  places.copy(discriminator, 'mapping', schema)
}

/** JDDF lets a schema hold any other key. JTD keeps those in `metadata`. */
function moveExtensions(schema: JsonObject, places: Places, warn: Warn): void {
  for (const key of Object.keys(schema).filter((key) => !Object.hasOwn(KEYWORDS, key))) {
    schema.metadata ??= {}
    // Left where it is, the key is reported by the check.
    if (!isObject(schema.metadata) || Object.hasOwn(schema.metadata, key)) continue
    warn(`${quote(key)} is not a keyword, and was moved into "metadata"`, places.get(schema, key)?.key as Place)
    setMember(schema.metadata, key, schema[key])
    places.copy(schema, key, schema.metadata)
    delete schema[key]
  }
}
