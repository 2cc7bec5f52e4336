import type { Jtd } from '../../../runtime/schema/jtd.ts'
import { withoutNull } from './as-text.ts'
import type { Context } from './context.ts'
import { asFields, choicesOf, type Field, isObjectForm, recordOf } from './forms.ts'
import { convertPairs, type Pair } from './pairs.ts'
import { fieldOf, type Parameter } from './parameters.ts'
import type { Styles } from './route.ts'

/** `fixed` has the pairs that the path itself demands. */
export function convertQuery(parameters: Parameter[], fixed: Field[], context: Context): { jtd?: Jtd; styles: Styles } {
  const declared = new Set(parameters.map(({ name }) => name))
  const pairs = new Map<string, Pair>()
  let isOpen = false
  for (const parameter of parameters) {
    const pair = { ...parameter, ...fieldOf(parameter, context) }
    const isSpread = pair.explodes && pair.style !== 'deepObject' && choicesOf(pair.jtd, context).every(isObjectForm)
    if (!isSpread) {
      pairs.set(pair.name, pair)
      continue
    }
    // In the default style, an object's own name is never sent: each of its properties is a parameter.
    const { fields, isExact } = asFields(pair.jtd, context)
    for (const field of fields.filter(({ name }) => name === pair.name || !declared.has(name))) {
      pairs.set(field.name, {
        ...pair,
        ...withoutNull({ ...field, isRequired: pair.isRequired && field.isRequired }, context),
      })
    }
    if (isExact) continue
    isOpen = true
    context.losses.add(pair.source, 'A map or union that is spread over the query is not checked. Any key is accepted')
  }
  const { fields, styles } = convertPairs([...pairs.values()], false, context)
  const all = [...fixed.filter(({ name }) => !pairs.has(name)), ...fields]
  if (!all.length) return { jtd: isOpen ? { values: {} } : undefined, styles }
  return { jtd: recordOf(all, isOpen), styles }
}
