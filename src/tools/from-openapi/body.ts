import type { Jtd } from '../../../runtime/schema/jtd.ts'
import type { Context } from './context.ts'
import { asFields, choicesOf, type Field, isBinaryForm, isScalar, recordOf } from './forms.ts'
import { choose, type Media, mediaOf, namedSchema, rawContent } from './media.ts'
import type { Operation } from './operations.ts'
import { convertPairs } from './pairs.ts'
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

  const { fields, isOpen, isExact } = asFields(jtd, context)
  if (!isExact && fields.length) {
    context.losses.add(source.at('schema'), 'The members of a union are merged into one form')
  }
  /** The schema itself where it can stay, so that it keeps its name. */
  const withFields = (kept: Field[]) => {
    const isSame = kept.length === fields.length && kept.every((field, index) => field.jtd === fields[index].jtd)
    if (isExact && isSame) return named(jtd)
    return named(!fields.length && isOpen ? { values: mapItemOf(jtd, context) } : recordOf(kept, isOpen))
  }
  if (kind === 'form') {
    const pairs = fields.map((field) => ({ ...field, source, ...spellingAt(source.at('encoding').at(field.name)) }))
    const { fields: kept, styles } = convertPairs(pairs, true, context)
    return { helper: 'form', schema: withFields(kept), styles }
  }
  const files = fields.filter((field) => isFile(field, media, context))
  const namesOf = (wanted: boolean) => files.filter(({ isRequired }) => isRequired === wanted).map(({ name }) => name)
  const schema = withFields(fields.filter((field) => !files.includes(field)))
  return { helper: 'multipart', schema, files: namesOf(true), optionalFiles: namesOf(false) }
}

function mapItemOf(jtd: Jtd, context: Context): Jtd {
  const { values } = context.resolve(jtd)
  return values && isScalar(values, context) ? values : {}
}

/** In OpenAPI 3.1, a part with no type is bytes. */
function isFile({ name, jtd }: Field, { source }: Media, context: Context): boolean {
  const forms = choicesOf(jtd, context).flatMap((form) => (form.elements ? choicesOf(form.elements, context) : form))
  const isTypeless = forms.every((form) => Object.keys(form).every((key) => key === 'metadata' || key === 'nullable'))
  const partType = `${source.at('encoding').at(name).at('contentType').value}`
  return forms.some(isBinaryForm) || (isTypeless && !/json|^text\/plain/.test(partType))
}
