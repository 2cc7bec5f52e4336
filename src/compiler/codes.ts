/** Every code that the compiler gives a `SchemaError`. They are stable; docs/schemas.md lists them. */
export type SchemaErrorCode = ReadingCode | GrammarCode | MeaningCode | RuleCode | ImportCode

/** The file does not hold one value. */
type ReadingCode = 'invalid_encoding' | 'invalid_json' | 'invalid_yaml' | 'duplicate_key' | 'too_large' | 'too_deep'

/** The value does not have the shape of a schema. */
type GrammarCode =
  'not_a_schema' | 'unknown_keyword' | 'invalid_keyword' | 'mixed_forms' | 'incomplete_form' | 'unknown_type'

/** The schema breaks one of the other rules. */
type MeaningCode =
  | 'nested_definitions'
  | 'unknown_ref'
  | 'ref_loop'
  | 'empty_enum'
  | 'repeated_enum_value'
  | 'repeated_property'
  | 'invalid_variant'
  | 'nullable_variant'
  | 'tag_as_property'
  | 'invalid_as'

/** Something in `metadata.rules` is wrong. */
type RuleCode =
  | 'unknown_rule'
  | 'invalid_rule'
  | 'misplaced_rule'
  | 'empty_range'
  | 'invalid_default'
  | 'lost_digits'
  | 'invalid_extends'
  | 'extends_loop'

/** The files do not fit together. */
type ImportCode = 'invalid_import' | 'missing_import' | 'name_clash'
