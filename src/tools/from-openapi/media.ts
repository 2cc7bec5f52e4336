import type { Jtd } from '../../../runtime/schema/jtd.ts'
import { pascalCase } from '../../compiler/names.ts'
import type { Source } from '../from-json-schema/source.ts'
import type { Context } from './context.ts'
import { choicesOf, isBinaryForm, isScalar } from './forms.ts'
import type { Content, Direction, Use } from './route.ts'

export type MediaKind = 'json' | 'form' | 'multipart' | 'lines' | 'events' | 'raw'

/** One entry of a `content`. */
export interface Media {
  source: Source
  /** In lower case, without parameters. */
  type: string
  kind: MediaKind
}

const MEDIA_TYPE = /^[\w!#$&^.+*-]+\/[\w!#$&^.+*-]+$/

const KINDS: [MediaKind, RegExp][] = [
  ['json', /[/+]json$/],
  ['form', /^application\/x-www-form-urlencoded$/],
  ['multipart', /^multipart\/form-data$/],
  ['lines', /\/(x-)?(ndjson|jsonl|json-?lines)$/],
  ['events', /^text\/event-stream$/],
]

/** The entries of a body's or reply's `content`. */
export function mediaOf(holder: Source, context: Context): Media[] {
  return holder.at('content').children.map((entry) => {
    const source = context.follow(entry) ?? entry
    const written = entry.key.split(/[;,]/)[0].trim().toLowerCase()
    const type = MEDIA_TYPE.test(written) ? written : '*/*'
    return { source, type, kind: kindOf(type, source.at('schema'), context) }
  })
}

function kindOf(type: string, schema: Source, context: Context): MediaKind {
  const kind = KINDS.find(([, pattern]) => pattern.test(type))?.[0] ?? 'raw'
  if (kind === 'json') return choicesOf(context.convert(schema), context).every(isBinaryForm) ? 'raw' : kind
  // Some generators write a wildcard over the schema of what is JSON.
  const isWildcard = type === '*/*' || type === 'application/*'
  return isWildcard && !isScalar(context.convert(schema), context) ? 'json' : kind
}

/** The first entry of the first of these kinds that has one. Plain JSON goes before its relatives. */
export function choose(all: Media[], kinds: MediaKind[], context: Context): Media | undefined {
  const candidates = kinds.flatMap((kind) => all.filter((media) => media.kind === kind))
  const chosen = candidates.find(({ type }) => type === 'application/json') ?? candidates.at(0)
  for (const { source, kind } of chosen ? all : []) {
    if (source === chosen?.source || (kind === chosen?.kind && isSameSchema(source, chosen.source))) continue
    context.losses.add(source, 'A body or reply has one media type. This other one is left out')
  }
  return chosen
}

const isSameSchema = (one: Source, other: Source): boolean =>
  JSON.stringify(one.at('schema').value) === JSON.stringify(other.at('schema').value)

export function rawContent(all: Media[]): Content {
  const types = new Set(all.map(({ type }) => (/^[^*]+\/(\*|[^*]+)$/.test(type) ? type : '*/*')))
  return { helper: 'raw', mediaType: types.has('*/*') ? '*/*' : [...types].join(', ') }
}

/** The schema of an entry, for a route to name. A body or reply that operations share is named after its own key. */
export function namedSchema({ source }: Media, jtd: Jtd, direction: Direction, name: string, context: Context): Use {
  if (!Object.keys(jtd).length) return context.named('reply', 'AnyJson', jtd, 'any')
  const holder = source.parent?.parent
  const isShared = holder?.parent?.parent?.key === 'components'
  const suffix = direction === 'reply' ? 'Reply' : 'Body'
  const own = isShared && pascalCase(holder.key).replace(new RegExp(`(${suffix}|Response)?$`), (end) => end || suffix)
  return context.named(direction, own || name, jtd, source)
}
