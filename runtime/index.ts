export { type CoerceOptions, coerce } from './convert/coerce.ts'
export { strip } from './convert/strip.ts'
export type { JsonInput } from './json/decode.ts'
export { JsonNumber } from './json/json-number.ts'
export { type ParseJsonOptions, parseJson } from './json/parse-json.ts'
export { type StringifyJsonOptions, stringifyJson } from './json/stringify-json.ts'
export { JsonSyntaxError } from './json/syntax-error.ts'
export type { JsonSchemaOptions } from './json-schema/options.ts'
export { toJsonSchema } from './json-schema/to-json-schema.ts'
export { MaxDepthExceededError } from './max-depth-error.ts'
export { createSchema } from './members/create-schema.ts'
export * from './members/generated.ts'
export { type Coercible, type LenientOptions, lenient } from './members/lenient.ts'
export { type Report, refine } from './members/refine.ts'
export type {
  Infer,
  JsonOf,
  ParseResult,
  ParseTextOptions,
  SafeParseResult,
  Schema,
  ValidateOptions,
} from './members/schema.ts'
export {
  convertLinked as $jsonSchemaLinks,
  createRichSafeParse as $richSafeParse,
  createRichSafeParseJson as $richSafeParseJson,
  createRichSchemaObject as $richSchemaObject,
  createRichStringify as $richStringify,
  createSafeParse as $safeParse,
  createSafeParseJson as $safeParseJson,
  createSchemaObject as $schemaObject,
  createStringify as $stringify,
  createValidate as $validate,
  follow as $follow,
  ownMembers as $ownMembers,
} from './members/version-1.ts'
export { type CompiledPath, compilePath, type PathNode } from './path/compile-path.ts'
export type { Match } from './path/match.ts'
export { PathError } from './path/path-error.ts'
export { resolvePointer } from './path/pointer.ts'
export { query } from './path/query.ts'
export * from './schema/forms.ts'
export { InvalidSchemaError, isSchema, isValidSchema } from './schema/is-schema.ts'
export type { Jtd, JtdType } from './schema/jtd.ts'
export type { StreamSource } from './stream/chunks.ts'
export { type ParseStreamOptions, parseStream } from './stream/parse-stream.ts'
export { compileTransform, type TransformOptions, transform } from './transform/transform.ts'
export { TransformError, type TransformWarning } from './transform/transform-error.ts'
export {
  type FlattenOptions,
  type FormatOptions,
  flattenIssues,
  formatIssues,
  type Messages,
} from './validate/format-issues.ts'
export { type Issue, ValidationError } from './validate/issue.ts'
export { validate } from './validate/validate.ts'
export type { ValidationConfig } from './validate/validate-rfc.ts'
