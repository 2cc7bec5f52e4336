/** Levels of arrays and objects in data, JSON text or a transform. This also ends cyclic objects. */
export const MAX_DATA_DEPTH = 1000

/** Levels of a schema, or of a JSONPath expression. */
export const MAX_SCHEMA_DEPTH = 256

/** Schemas that `extends` may copy in all. Copies of copies multiply, so a small file could stand for a huge one. */
export const MAX_COPIED_SCHEMAS = 200_000

/** Issues kept by the parsing members and by `'~standard'`. */
export const MAX_ISSUES = 100

/** Digits of a `bigint`, counting its exponent. Converting takes more than linear time. */
export const MAX_BIGINT_DIGITS = 10_000

/** One streamed item. */
export const MAX_ITEM_BYTES = 67_108_864

/** Issues in a `ValidationError`'s message. */
export const SHOWN_ISSUES = 5

/** Allowed strings in an issue's message. */
export const SHOWN_CHOICES = 8

/** Characters of a string, or keys of a path, in a message. */
export const SHOWN_LENGTH = 40

/** A request's body. */
export const MAX_BODY_BYTES = 1_048_576

/** How long a 500 waits for `onError` to give another answer. */
export const MAX_ERROR_HOOK_MS = 1000

/** A response's body. */
export const MAX_RESPONSE_BYTES = 67_108_864

/** Levels that the interpreter recurses into. It judges deeper ones from a list, so it cannot overflow the stack. */
export const RECURSED_LEVELS = 64

/** Levels in which `validate` asks generated checks first. A fault is met again by the check at each level above it. */
export const SHORTCUT_LEVELS = 12

/** Optional properties that are each looked for in a value. Past this, the value's own keys lead the way. */
export const SOUGHT_PROPERTIES = 64
