import { asString } from './as-text.ts'
import type { Context } from './context.ts'
import { type Field, isScalar } from './forms.ts'
import { fieldOf, type Parameter } from './parameters.ts'

/** OpenAPI says to ignore the first three as parameters, and `fetch` writes the others itself. */
const NOT_THE_CALLERS = ['accept', 'content-type', 'authorization', 'content-length', 'host']

/** RFC 9110, 5.6.2. */
const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/

export function convertHeaders(parameters: Parameter[], context: Context): Field[] {
  return parameters.flatMap((parameter) => {
    const { name, source } = parameter
    if (NOT_THE_CALLERS.includes(name)) return []
    if (!TOKEN.test(name)) return context.losses.add(source, 'No header can have this name. It is left out') ?? []
    const field = fieldOf(parameter, context)
    if (isScalar(context.resolve(field.jtd).elements ?? field.jtd, context)) return field
    context.losses.add(source, 'A header holds one value or an array of them. This is a string, which you write')
    return { ...field, jtd: asString(field.jtd) }
  })
}
