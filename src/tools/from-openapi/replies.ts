import { BODILESS_STATUSES, STATUS_KEY } from '../../../runtime/http/check-api.ts'
import type { Source } from '../from-json-schema/source.ts'
import type { Context } from './context.ts'
import { choicesOf, isObjectForm } from './forms.ts'
import { choose, type Media, mediaOf, namedSchema, rawContent } from './media.ts'
import { isExtension, type Operation } from './operations.ts'
import type { Content, Route } from './route.ts'

const ANYTHING: Content = { helper: 'raw', mediaType: '*/*' }

interface Replies {
  responses: Route['responses']
  /** For each success that is offered as a stream as well as JSON. */
  streams: Route['responses']
}

/** `stem` starts the names of the replies' schemas. */
export function convertReplies({ source, method }: Operation, stem: string, context: Context): Replies {
  const replies: Route['responses'] = new Map()
  const streams: Route['responses'] = new Map()
  const all = (context.follow(source.at('responses'))?.children ?? []).filter((reply) => !isExtension(reply))
  const main = all.find(({ key }) => key.startsWith('2'))
  for (const reply of all) {
    const status = reply.key === 'default' ? reply.key : reply.key.toUpperCase()
    if (!STATUS_KEY.test(status)) {
      context.losses.add(reply, 'A status is from 200 to 599. This reply is left out')
      continue
    }
    const name = `${stem}${reply === main ? '' : status.replace('default', 'Default')}Reply`
    const offered = method === 'HEAD' || BODILESS_STATUSES.includes(status) ? [] : offeredBy(reply, context)
    const hasJson = status.startsWith('2') && offered?.some(({ kind }) => kind === 'json')
    const streamed = hasJson ? offered?.filter(({ kind }) => kind === 'lines' || kind === 'events') : undefined
    const others = offered?.filter((media) => !streamed?.includes(media))
    replies.set(status, others ? contentOf(others, name, context) : ANYTHING)
    if (streamed?.length) streams.set(status, contentOf(streamed, name.replace(/Reply$/, 'StreamReply'), context))
  }
  if (![...replies.keys()].some((status) => /^[23d]/.test(status))) {
    context.losses.add(source, 'The operation has no reply for success. Any is accepted, and not read')
    replies.set('2XX', method === 'HEAD' ? null : ANYTHING)
  }
  return { responses: replies, streams }
}

/** Undefined for a reply that cannot be found. */
function offeredBy(written: Source, context: Context): Media[] | undefined {
  const reply = context.follow(written)
  if (!reply) return undefined
  if (reply.at('headers').children.length) {
    context.losses.add(reply.at('headers'), 'The headers of a reply are not typed or checked')
  }
  return mediaOf(reply, context)
}

function contentOf(all: Media[], name: string, context: Context): Content | null {
  if (!all.length) return null
  const media = choose(all, ['json', 'lines', 'events'], context)
  if (!media) return rawContent(all)
  if (media.kind !== 'json') return streamOf(media, name, context)
  return {
    helper: 'json',
    schema: namedSchema(media, context.convert(media.source.at('schema')), 'reply', name, context),
  }
}

/** Documents give the schema of one item, or of all as an array, or of the text. */
function streamOf(media: Media, name: string, context: Context): Content {
  const { source, kind } = media
  const hasItemSchema = source.at('itemSchema').value !== undefined
  // For events, `itemSchema` describes their fields, of which `data` is text.
  const itemSchema =
    kind === 'lines' ? source.at('itemSchema') : source.at('itemSchema').at('properties').at('data').at('contentSchema')
  const jtd = context.convert(hasItemSchema ? itemSchema : source.at('schema'))
  const item = (!hasItemSchema && context.resolve(jtd).elements) || jtd
  if (!choicesOf(item, context).every(isObjectForm)) return rawContent([media])
  const schema = namedSchema(media, item, 'reply', name, context)
  return kind === 'lines' ? { helper: 'lines', schema, mediaType: media.type } : { helper: 'events', schema }
}
