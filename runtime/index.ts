export * from './generated.ts'
export type { JsonInput } from './json/decode.ts'
export { JsonNumber } from './json/json-number.ts'
export { type ParseJsonOptions, parseJson } from './json/parse-json.ts'
export { type StringifyJsonOptions, stringifyJson } from './json/stringify-json.ts'
export { JsonSyntaxError } from './json/syntax-error.ts'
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
export { MaxDepthExceededError, type ValidationConfig, validate } from './jtd/validate.ts'
export type { StreamSource } from './stream/chunks.ts'
export { type ParseStreamOptions, parseStream } from './stream/parse-stream.ts'
