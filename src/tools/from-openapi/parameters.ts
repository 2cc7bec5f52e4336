import type { Jtd } from '../../../runtime/schema/jtd.ts'
import { withMetadata } from '../from-json-schema/build.ts'
import type { Source } from '../from-json-schema/source.ts'
import { withoutNull } from './as-text.ts'
import { type Context, textAt } from './context.ts'
import type { Field } from './forms.ts'
import type { Operation } from './operations.ts'

/** How a parameter or a form's field is written. */
export interface Spelling {
  style?: string
  explodes: boolean
}

export interface Parameter extends Spelling {
  source: Source
  name: string
  location: string
}

const LOCATIONS = ['path', 'query', 'header']

export function spellingAt(source: Source): Spelling {
  const style = textAt(source.at('style'))
  const explode = source.at('explode').value
  return { style, explodes: typeof explode === 'boolean' ? explode : (style ?? 'form') === 'form' }
}

/** Those of the path item and of the operation, which wins. */
export function parametersOf({ item, source: operation }: Operation, context: Context): Parameter[] {
  const found = new Map<string, Parameter>()
  for (const entry of [item, operation].flatMap((owner) => owner.at('parameters').children)) {
    const source = context.follow(entry)
    if (!source) continue
    const [written, location = ''] = [textAt(source.at('name')), textAt(source.at('in'))]
    if (location === 'cookie') context.losses.add(source, 'Cookies are not typed or checked')
    else if (!written || !LOCATIONS.includes(location)) {
      context.losses.add(source, 'Expected a parameter with a name, in the path, query or headers. It is left out')
    } else {
      const name = location === 'header' ? written.toLowerCase() : written
      found.set(`${location} ${name}`, { source, name, location, ...spellingAt(source) })
    }
  }
  return [...found.values()]
}

export function fieldOf({ source, name }: Parameter, context: Context): Field {
  const notes = {
    description: textAt(source.at('description')),
    deprecated: source.at('deprecated').value === true || undefined,
  }
  // A parameter is always sent, whatever its schema says of a property.
  const { metadata: { readOnly: _readOnly, ...metadata } = {}, ...form } = schemaOf(source, context)
  const jtd = withMetadata(form, { ...metadata, ...notes })
  return withoutNull({ name, jtd, isRequired: source.at('required').value === true }, context)
}

function schemaOf(parameter: Source, context: Context): Jtd {
  const schema = parameter.at('schema')
  if (schema.value !== undefined) return context.convert(schema)
  const content = parameter.at('content')
  if (content.children.length) context.losses.add(content, 'A parameter with a media type is a string, which you write')
  return { type: 'string' }
}
