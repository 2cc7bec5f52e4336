export interface JsonSchemaOptions {
  /** Default: `'draft-2020-12'`. */
  target?: 'draft-2020-12' | 'draft-07' | 'openapi-3.0' | (string & {})
}
