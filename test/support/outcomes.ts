import { inspect } from 'node:util'

/** Unlike equality, this shows the order of keys, and is the same for the sources' classes and the build's. */
export const show = (value) => inspect(value, { depth: null, breakLength: Infinity, maxArrayLength: null })

/** What the action returns, or the issues that it throws. */
export function outcomeOf(action) {
  try {
    return action()
  } catch (error) {
    if (error.name !== 'ValidationError') throw error
    return error.issues
  }
}

/** The calls on which generated and interpreted schemas must agree. */
export const CALLS = {
  is: (schema, value) => schema.is(value),
  validate: (schema, value) => schema.validate(value),
  'the first issue': (schema, value) => schema.validate(value, { maxErrors: 1 }),
  parse: (schema, value) => show(schema['~standard'].validate(value)),
  stringify: (schema, value) => outcomeOf(() => schema.stringify(value)),
}
