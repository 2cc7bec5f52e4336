import type { Jtd } from '../../../../runtime/schema/jtd.ts'
import { orNull } from '../build.ts'
import type { Context } from '../context.ts'
import { KINDS } from '../kinds.ts'
import { merge, mergeInline } from '../merge.ts'
import type { Source } from '../source.ts'

const STRUCTURAL = ['$ref', 'allOf', 'anyOf', 'oneOf', 'type', 'nullable']

/** A ref, if the schemas name one other and add nothing to it. `settled` has the unions that need no more thought. */
export function refForm(sources: Source[], settled: readonly Source[], context: Context): Jtd | undefined {
  const { parts, passNull, kinds } = mergeInline(sources, context)
  const referring = parts.filter(({ target }) => target)
  const target = referring[0]?.target
  if (!target || referring.some((part) => part.target !== target)) return undefined
  const addsNothing = parts.every(
    ({ keywords, lists, choices }) =>
      !lists.length &&
      choices.every((choice) => settled.includes(choice)) &&
      Object.keys(keywords).every((name) => STRUCTURAL.includes(name)),
  )
  if (!addsNothing) return undefined
  if (kinds.size < KINDS.length && [...merge([target], context).kinds].some((kind) => !kinds.has(kind)))
    return undefined
  const form = { ref: context.define(target) }
  return kinds.has('null') && referring.every((part) => passNull.has(part)) ? orNull(form) : form
}
