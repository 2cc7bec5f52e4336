import type { Jtd } from '../../../runtime/schema/jtd.ts'
import { isAnything } from '../from-json-schema/build.ts'
import { asString, withoutNull } from './as-text.ts'
import type { Context } from './context.ts'
import { asFields, choicesOf, type Field, isBinaryForm, isScalar, recordOf } from './forms.ts'
import { choose, type Media, mediaOf, namedSchema, rawContent } from './media.ts'
import type { Operation } from './operations.ts'
import { convertPairs, type Pair } from './pairs.ts'
import { spellingAt } from './parameters.ts'
import type { Content, Route } from './route.ts'

/** `name` is for the body's schema. */
export function convertBody({ source, method }: Operation, name: string, context: Context): Route['body'] {
  const written = source.at('requestBody')
  if (written.value === undefined) return undefined
  const body = context.follow(written)
  const all = body ? mediaOf(body, context) : []
  if (body && !all.length) return undefined
  if (method === 'GET' || method === 'HEAD')
    return context.losses.add(written, `${method} takes no body. It is left out`)
  if (!body) return { content: { helper: 'raw', mediaType: '*/*' }, isOptional: true }
  const media = choose(all, ['json', 'form', 'multipart'], context)
  const content = media ? contentOf(media, name, context) : rawContent(all)
  return { content, isOptional: body.at('required').value !== true }
}

function contentOf(media: Media, name: string, context: Context): Content {
  const { source, type, kind } = media
  const jtd = context.convert(source.at('schema'))
  const named = (jtd: Jtd) => namedSchema(media, jtd, 'request', name, context)
  if (kind === 'json') {
    const isPlain = type === 'application/json' || type.includes('*')
    return { helper: 'json', schema: named(jtd), mediaType: isPlain ? undefined : type }
  }

  const { fields: declared, isOpen, isExact } = asFields(jtd, context)
  const fields = declared.map((field) =>
    withoutNull({ ...field, isRequired: field.isRequired && !field.jtd.metadata?.readOnly }, context),
  )
  if (!isExact && fields.length) {
    context.losses.add(source.at('schema'), 'The members of a union are merged into one form')
  }
  /** The schema itself where it can stay, so that it keeps its name. */
  const withFields = (kept: Field[]) => {
    const isSame = kept.length === fields.length && kept.every((field, index) => field.jtd === declared[index].jtd)
    if (isExact && isSame) return named(jtd)
    return named(!fields.length && isOpen ? { values: mapItemOf(jtd, context) } : recordOf(kept, isOpen))
  }
  if (kind === 'form') {
    const pairs = fields.map((field) => pairOf(field, media, context))
    const { fields: kept, styles } = convertPairs(pairs, true, context)
    return { helper: 'form', schema: withFields(kept), styles }
  }
  const files = fields.filter((field) => isFile(field, media, context))
  if (files.some((file) => !partsOf(file, context).every((form) => isBinaryForm(form) || isAnything(form)))) {
    context.losses.add(source.at('schema'), 'A field that may be a file or another value takes only a file')
  }
  const namesOf = (wanted: boolean) => files.filter(({ isRequired }) => isRequired === wanted).map(({ name }) => name)
  const schema = withFields(fields.filter((field) => !files.includes(field)))
  return { helper: 'multipart', schema, files: namesOf(true), optionalFiles: namesOf(false) }
}

function pairOf(field: Field, { source }: Media, context: Context): Pair {
  const encoding = source.at('encoding').at(field.name)
  const pair = { ...field, source, ...spellingAt(encoding) }
  const hasStyle = ['style', 'explode'].some((key) => encoding.at(key).value !== undefined)
  const type = encoding.at('contentType')
  if (hasStyle || !/json/.test(`${type.value}`) || isScalar(field.jtd, context)) return pair
  context.losses.add(type, 'A field with a media type is a string, which you write')
  return { ...pair, jtd: asString(field.jtd) }
}

function mapItemOf(jtd: Jtd, context: Context): Jtd {
  const { values } = context.resolve(jtd)
  return values && isScalar(values, context) ? values : {}
}

/** The forms that each part of a field may have. An array has a part for each item. */
const partsOf = ({ jtd }: Field, context: Context): Jtd[] =>
  choicesOf(jtd, context).flatMap((form) => (form.elements ? choicesOf(form.elements, context) : form))

/** In OpenAPI 3.1, a part with no type is bytes. */
function isFile(field: Field, { source }: Media, context: Context): boolean {
  const forms = partsOf(field, context)
  const partType = `${source.at('encoding').at(field.name).at('contentType').value}`
  return forms.some(isBinaryForm) || (forms.every(isAnything) && !/json|^text\/plain/.test(partType))
}
