import type { Jtd } from '../../../../runtime/schema/jtd.ts'
import { isAnything, unionOf, withRules } from '../build.ts'
import type { Context } from '../context.ts'
import { KINDS } from '../kinds.ts'
import { listedValues, type Merged } from '../merge.ts'
import { arrayForm } from './array.ts'
import { numberForm } from './number.ts'
import { objectForm } from './object.ts'
import { stringForm } from './string.ts'

/** A form for each kind of value that the schemas admit, as a union if there are several. */
export function formsByKind(merged: Merged, context: Context): Jtd {
  const { kinds } = merged
  warnOfWholeValues(merged, context)
  const forms = [
    kinds.has('object') && objectForm(merged, context),
    kinds.has('array') && arrayForm(merged, context),
    kinds.has('string') && stringForm(merged, context),
    (kinds.has('integer') || kinds.has('number')) && numberForm(merged, context),
    kinds.has('boolean') && booleanForm(merged),
  ].filter((form) => form !== false)
  return kinds.size === KINDS.length && forms.every(acceptsItsKind) ? {} : unionOf(forms, kinds.has('null'))
}

/** Warns of the keywords that belong to no one form. */
export function warnOfWholeValues({ parts, kinds, values }: Merged, { warnings }: Context): void {
  if (!kinds.size) return
  for (const { keywords, source, lists } of parts) {
    if (keywords.not) warnings.leaveOut(source.at('not'))
    if (keywords.$dynamicRef !== undefined) warnings.leaveOut(source.at('$dynamicRef'))
    if (keywords.$recursiveRef !== undefined) warnings.leaveOut(source.at('$recursiveRef'))
    const isConditional = 'if' in keywords && ['then', 'else'].some((name) => source.at(name).value !== undefined)
    if (isConditional) warnings.leaveOut(source.at('if'))
    if (values && lists.length && (kinds.has('object') || kinds.has('array'))) {
      const name = ['const', 'enum', 'oneOf'].find((name) => name in keywords) ?? 'anyOf'
      const message = 'A listed array or object cannot be expressed. Others of its kind are accepted too'
      warnings.add('inexpressible', source.at(name), message)
    }
  }
}

function booleanForm(merged: Merged): Jtd {
  const listed = listedValues<boolean>(merged, 'boolean')
  return withRules({ type: 'boolean' }, { enum: listed?.length === 1 ? listed : undefined })
}

function acceptsItsKind({ type, values, elements, metadata }: Jtd): boolean {
  const inner = values ?? elements
  if (metadata?.rules) return false
  return inner ? isAnything(inner) : ['string', 'boolean', 'float32', 'float64'].includes(type ?? '')
}
