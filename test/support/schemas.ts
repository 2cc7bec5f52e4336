/** A schema that takes `{ id: 1 }`. */
export const NUMERIC_ID = { properties: { id: { type: 'uint32' } } }

/** A schema that refuses `{ id: 1 }`. */
export const TEXT_ID = { properties: { id: { type: 'string' } } }

/** A schema with a misspelt type on line 3. */
export const BROKEN = '{\n  "properties": {\n    "id": { "type": "strng" }\n  }\n}\n'

/** Where the mistake in `BROKEN` is reported, when saved as user.jtd.json. */
export const BROKEN_PLACE = /user\.jtd\.json:3:21/

/** The line of the code frame for `BROKEN`. */
export const BROKEN_LINE = '"id": { "type": "strng" }'

export const AJV_UNION = { 'src/either.jtd.json': '{"metadata":{"union":[{}]}}' }
export const AJV_UNION_WARNING = /either\.jtd\.json:1:14: .*"anyOf"/g
