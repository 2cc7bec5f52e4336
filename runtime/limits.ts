/** Levels of arrays and objects in data, JSON text or a transform. This also ends cyclic objects. */
export const MAX_DATA_DEPTH = 1000

/** Levels of a schema, or of a JSONPath expression. */
export const MAX_SCHEMA_DEPTH = 256

/** Issues kept by the parsing members and by `'~standard'`. */
export const MAX_ISSUES = 100

/** Digits of a `bigint`, counting its exponent. Converting takes more than linear time. */
export const MAX_BIGINT_DIGITS = 10_000

/** One streamed item. */
export const MAX_ITEM_BYTES = 67_108_864
