// What the text of a URL, a header or a form cannot spell becomes a string that the caller writes.
import type { Jtd } from '../../../runtime/schema/jtd.ts'
import { isNothing, withMetadata } from '../from-json-schema/build.ts'
import type { Context } from './context.ts'
import { choicesOf, type Field, fieldsOf, isObjectForm, isScalar, isScalarForm } from './forms.ts'

export function asString({ metadata: { description, deprecated } = {} }: Jtd): Jtd {
  return withMetadata({ type: 'string' }, { description, deprecated })
}

/** Text has no null. As in RFC 6570, it stands for a value that is left out. */
export function withoutNull(field: Field, context: Context): Field {
  const chain = [field.jtd]
  for (const { ref } of chain) if (ref !== undefined) chain.push(context.converter.definition(ref).jtd)
  const { nullable, ...form } = chain.findLast((jtd) => jtd.nullable) ?? {}
  if (!nullable || isNothing(form)) return field
  return { ...field, jtd: withMetadata(form, asString(field.jtd).metadata ?? {}), isRequired: false }
}

/** Whether each value is a scalar, or an array of them. */
export function isList(jtd: Jtd, context: Context): boolean {
  return choicesOf(jtd, context).every((one) => (one.elements ? isScalar(one.elements, context) : isScalarForm(one)))
}

/** Whether pairs such as `name[key]=value` can spell each value. With `hasIndexes`, arrays may hold objects. */
export function fitsPairs(name: string, jtd: Jtd, hasIndexes: boolean, context: Context): boolean {
  const forms = new Set(choicesOf(jtd, context))
  if ([...forms].some(isObjectForm) && /^$|[.[\]]/.test(name)) return false
  for (const form of forms) {
    const items = form.elements ? choicesOf(form.elements, context) : []
    if (items.some((item) => item.elements || (isObjectForm(item) && !hasIndexes))) return false
    const fields = fieldsOf(form)
    if (fields.some((field) => /^$|[[\]]/.test(field.name))) return false
    const parts = [form.elements, form.values, ...Object.values(form.mapping ?? {}), ...fields.map(({ jtd }) => jtd)]
    for (const part of parts) for (const choice of part ? choicesOf(part, context) : []) forms.add(choice)
  }
  return true
}
