import type { SchemaError } from '../compiler/index.ts'

/**
 * A schema mistake in the shape that bundlers print once. The message is complete, so the error has no `frame`
 * and no stack, which they would print after it. Vite's overlay links to `id` and `loc`.
 */
export function toHostError({ message, code, filename, line, column }: SchemaError): Error {
  return Object.assign(new Error(message), {
    name: 'SchemaError',
    stack: '',
    code,
    id: filename,
    loc: { file: filename, line, column },
  })
}
