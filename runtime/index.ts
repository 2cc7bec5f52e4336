export * from './generated.ts'
export type { JsonInput } from './json/decode.ts'
export { JsonNumber } from './json/json-number.ts'
export { type ParseJsonOptions, parseJson } from './json/parse-json.ts'
export { type StringifyJsonOptions, stringifyJson } from './json/stringify-json.ts'
export { JsonSyntaxError } from './json/syntax-error.ts'
export type { JsonSchemaOptions } from './json-schema/options.ts'
export { toJsonSchema } from './json-schema/to-json-schema.ts'
export { type CoerceOptions, coerce } from './jtd/coerce.ts'
export { createSchema } from './jtd/create-schema.ts'
export {
  type FlattenOptions,
  type FormatOptions,
  flattenIssues,
  formatIssues,
  type Messages,
} from './jtd/format-issues.ts'
export * from './jtd/forms.ts'
export { InvalidSchemaError, isSchema, isValidSchema } from './jtd/is-schema.ts'
export { type Issue, ValidationError } from './jtd/issue.ts'
export type { Jtd, JtdType } from './jtd/jtd.ts'
export type { Infer, JsonOf, ParseTextOptions, SafeParseResult, Schema, ValidateOptions } from './jtd/schema.ts'
export { strip } from './jtd/strip.ts'
export { type ValidationConfig, validate } from './jtd/validate.ts'
export { MaxDepthExceededError } from './max-depth-error.ts'
export { type CompiledPath, compilePath, type PathNode } from './path/compile-path.ts'
export type { Match } from './path/match.ts'
export { PathError } from './path/path-error.ts'
export { resolvePointer } from './path/pointer.ts'
export { query } from './path/query.ts'
export type { StreamSource } from './stream/chunks.ts'
export { type ParseStreamOptions, parseStream } from './stream/parse-stream.ts'
export { compileTransform, type TransformOptions, transform } from './transform/transform.ts'
export { TransformError, type TransformWarning } from './transform/transform-error.ts'
