import { isObject, type JsonObject } from '../../runtime/json/objects.ts'
import { isRuleName } from '../../runtime/rules/check-written.ts'
import { AS_NAMES } from '../../runtime/schema/as.ts'
import { type Fault, KEYWORDS } from '../../runtime/schema/check-schema.ts'
import { type Jtd, type JtdType, TYPES } from '../../runtime/schema/jtd.ts'
import { quote } from '../../runtime/text/describe.ts'
import { didYouMean } from '../../runtime/text/did-you-mean.ts'
import { stemOf } from './names.ts'
import { ruleAdvice } from './rule-advice.ts'

const INT64 =
  'JTD has no 64-bit integers. Use { "type": "string" } or { "type": "float64" } with "metadata": { "as": "bigint" }.'
const use = (fix: string): string => `Use ${fix}.`

/** Type names from other schema languages. */
const FOREIGN_TYPES = new Map([
  ...['number', 'float', 'double', 'decimal'].map((name) => [name, use('"float64"')] as const),
  ...['integer', 'int', 'uint'].map((name) => [name, use('"int32", "uint32" or a smaller integer type')] as const),
  ...['int64', 'uint64', 'long', 'bigint'].map((name) => [name, INT64] as const),
  ...['date', 'datetime', 'date-time'].map((name) => [name, use('"timestamp"')] as const),
  ...['str', 'text', 'uuid'].map((name) => [name, use('"string"')] as const),
  ['bool', use('"boolean"')],
  ['object', 'That is JSON Schema. In JTD, write "properties" or "values", and no "type".'],
  ['array', 'That is JSON Schema. In JTD, write "elements", and no "type".'],
  ['null', use('"nullable": true on the schema that may be null')],
  ['any', use('the empty schema, {}')],
])

const CONVERT = 'To convert a whole file, run: unplugin-jtd convert FILE --from json-schema'

const asRule = (name: string): string => `Write it in "metadata": { "rules": { "${name}": … } }.`

/** JSON Schema's keywords, and what JTD has for each. */
const JSON_SCHEMA_KEYWORDS = new Map([
  ...['$id', '$comment'].map((name) => [name, 'Rewrite the file as JTD (RFC 8927).'] as const),
  ...[
    ...['minLength', 'maxLength', 'pattern', 'format', 'minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'],
    ...['minItems', 'maxItems', 'uniqueItems', 'anyOf', 'default'],
  ].map((name) => [name, asRule(name)] as const),
  ['oneOf', 'JTD has "discriminator" and "mapping", and "metadata.rules" has "anyOf".'],
  ['allOf', 'To join objects, "metadata.rules" has "extends".'],
  ['$schema', 'JTD has no such keyword: remove it.'],
  ['$ref', 'JTD has "ref", with the name of a definition.'],
  ['$defs', 'JTD has "definitions".'],
  ['required', 'In JTD, "properties" are required and "optionalProperties" are not.'],
  ['items', 'JTD has "elements".'],
  ['const', 'JTD has "enum".'],
])

const METADATA_KEYS = ['description', 'title', 'deprecated', 'enumDescription', 'examples', 'as', 'imports', 'rules']

/** The likely fix for a fault. `names` are those that a ref may use. */
export function adviceFor({ code, path, fix }: Fault, root: unknown, names: string[]): string {
  if (fix) return fix
  const at = (keys: string[]): unknown => keys.reduce((value, key) => (value as JsonObject)[key], root)
  const value = at(path)
  const owner = at(path.slice(0, -1)) as JsonObject
  const key = path.at(-1) as string
  switch (code) {
    case 'not_a_schema':
      return typeof value === 'string' && TYPES.includes(value as JtdType)
        ? `Write { "type": "${value}" }.`
        : 'Write a schema such as { "type": "string" }, or {} for any value.'
    case 'unknown_keyword':
      return unknownKeyword(key, owner, path.length === 1)
    case 'invalid_keyword':
      return invalidKeyword(key, value)
    case 'unknown_type':
      return unknownType(value as string)
    case 'mixed_forms':
      if (owner.type === 'object' || owner.type === 'array') return unknownType(owner.type)
      return owner.enum && owner.type ? 'Remove "type": an enum holds strings.' : 'A schema has one form: remove one.'
    case 'incomplete_form':
      return key === 'additionalProperties' ? 'Add "properties": {}.' : 'A tagged union takes both.'
    case 'unknown_ref':
      return unknownRef(value as string, names)
    case 'invalid_variant':
      return (value as Jtd).ref === undefined
        ? 'For a variant that holds only its tag, write { "properties": {} }.'
        : `It cannot be a "ref": write the properties of ${quote((value as Jtd).ref as string)} here, or name it in "metadata": { "rules": { "extends": … } }.`
    case 'nullable_variant':
      return 'Put "nullable" beside "discriminator".'
    case 'nested_definitions':
      return 'Move them there.'
    case 'tag_as_property':
      return 'Remove it: every variant has it already.'
    case 'repeated_enum_value':
    case 'repeated_property':
      return 'Remove one of them.'
    case 'empty_enum':
      return 'List the strings that are allowed.'
    case 'invalid_as':
      return (typeof value === 'string' && didYouMean(value, Object.keys(AS_NAMES))) || 'Correct it, or remove "as".'
    case 'too_deep':
      return 'Move inner parts into "definitions".'
    default:
      return ruleAdvice(code, path, at)
  }
}

function unknownType(name: string): string {
  return FOREIGN_TYPES.get(name.toLowerCase()) ?? didYouMean(name, TYPES) ?? `The types are ${TYPES.join(', ')}.`
}

function unknownKeyword(key: string, owner: JsonObject, atRoot: boolean): string {
  const looksLikeSchema = (value: unknown): boolean =>
    isObject(value) && Object.keys(value).every((name) => Object.hasOwn(KEYWORDS, name))
  const misspelt = didYouMean(key, Object.keys(KEYWORDS))
  const foreign = JSON_SCHEMA_KEYWORDS.get(key)
  const isBareMap = Object.values(owner).every(looksLikeSchema)
  if (foreign && !(isBareMap && Object.keys(owner).length > 1)) return `That is JSON Schema. ${foreign} ${CONVERT}`
  if (misspelt) return misspelt
  if (isBareMap) {
    return atRoot
      ? 'Put named schemas under "definitions", or the fields of an object under "properties".'
      : 'Put the fields of an object under "properties".'
  }
  if (isRuleName(key)) return asRule(key)
  if (key === 'optional') return 'List the property under "optionalProperties".'
  return METADATA_KEYS.includes(key) ? `Move ${quote(key)} into "metadata".` : 'Remove it, or move it into "metadata".'
}

function invalidKeyword(key: string, value: unknown): string {
  if (key === 'discriminator' && isObject(value)) {
    return 'That is JDDF, the predecessor of JTD. Write "discriminator": "tag", with "mapping" beside it, or run: unplugin-jtd convert --from jddf'
  }
  if (key === 'type' && Array.isArray(value)) return 'That is JSON Schema. JTD has one type, and "nullable": true.'
  if (key === 'additionalProperties' && isObject(value)) return 'For a map, use "values".'
  if (key === 'enum' && Array.isArray(value) && value.every((item) => typeof item === 'number')) {
    return `For text, put quotes around each. For numbers, give a "type" and move the list to "metadata.rules.enum".`
  }
  if (key === 'enum')
    return 'Write it as ["a", "b"], with quotes around numbers and booleans; for null, add "nullable": true.'
  if (key === 'elements' || key === 'values') return 'It takes one schema, such as { "type": "string" }.'
  return value === 'true' || value === 'false' ? 'Remove the quotes.' : 'Correct it, or remove it.'
}

function unknownRef(name: string, names: string[]): string {
  const bare = [name.slice(name.lastIndexOf('/') + 1), stemOf(name)].find((candidate) => names.includes(candidate))
  if (bare !== undefined) return `A ref is a bare name: write ${quote(bare)}.`
  if (/\.(json|ya?ml)(#|$)/.test(name)) return 'List that file in "metadata.imports", and name it by its stem.'
  const elsewhere = 'If it is in another file, list that in "metadata.imports".'
  return `${didYouMean(name, names) ?? 'Add it to "definitions".'} ${elsewhere}`
}
