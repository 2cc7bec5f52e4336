import type { Jtd } from '../../../runtime/schema/jtd.ts'
import { withMetadata } from '../from-json-schema/build.ts'
import type { Source } from '../from-json-schema/source.ts'
import { asString, fitsPairs, isList } from './as-text.ts'
import type { Context } from './context.ts'
import { choicesOf, type Field, fieldsOf, isObjectForm, isScalar } from './forms.ts'
import type { Spelling } from './parameters.ts'
import type { Styles } from './route.ts'

/** A query's parameter or a form's field, with the place that says how it is written. */
export interface Pair extends Field, Spelling {
  source: Source
}

/** The fields as `name=value` pairs can spell them, and the style of those that need one. */
export function convertPairs(pairs: Pair[], isForm: boolean, context: Context): { fields: Field[]; styles: Styles } {
  const styles: Styles = new Map()
  const stems = new Set(pairs.flatMap(({ name }) => /^[^[]*(?=\[)/.exec(name) ?? []))

  const convert = ({ name, jtd, style, explodes, source }: Pair): Jtd => {
    if (isScalar(jtd, context)) return jtd
    const loosen = (cause: string): Jtd => {
      context.losses.add(source, `${cause}. It is text, which you write`)
      const isRepeated = explodes && context.resolve(jtd).elements
      return isRepeated ? withMetadata({ elements: { type: 'string' } }, asString(jtd).metadata ?? {}) : asString(jtd)
    }
    if (!isList(jtd, context) && stems.has(name)) return loosen('Another name looks like a part of this one')
    if (style === 'deepObject' || explodes) {
      const hasBrackets = style === 'deepObject' && !name.endsWith('[]')
      if (!fitsPairs(name, jtd, hasBrackets || isForm, context)) return loosen('No style can write this value')
      if (hasBrackets) styles.set(name, 'brackets')
      else if (style !== 'deepObject' && !isList(jtd, context)) {
        context.losses.add(source, 'An object is written as name[key]=value, though its style is not deepObject')
      }
      return jtd
    }
    if (style !== undefined && style !== 'form' && style !== 'simple')
      return loosen(`The style ${style} is not written`)
    if (!fitsCommas(jtd, context) || !fitsPairs(name, jtd, false, context))
      return loosen('Commas cannot write this value')
    styles.set(name, 'comma')
    return jtd
  }

  return { fields: pairs.map((pair) => ({ name: pair.name, isRequired: pair.isRequired, jtd: convert(pair) })), styles }
}

function fitsCommas(jtd: Jtd, context: Context): boolean {
  const [form, another] = choicesOf(jtd, context)
  if (another || !isObjectForm(form)) return isList(jtd, context)
  const parts = form.values ? [form.values] : fieldsOf(form).map((field) => field.jtd)
  return !form.mapping && parts.every((part) => isScalar(part, context))
}
