/** Levels of arrays and objects in data, JSON text or a transform. This also ends cyclic objects. */
export const MAX_DATA_DEPTH = 1000

/** Levels of a schema, or of a JSONPath expression. */
export const MAX_SCHEMA_DEPTH = 256

/** Issues kept by the parsing members and by `'~standard'`. */
export const MAX_ISSUES = 100
