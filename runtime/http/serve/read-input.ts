import { coerce } from '../../convert/coerce.ts'
import { type JsonObject, setMember } from '../../json/objects.ts'
import { invalidInput, malformedEscape, type Outcome } from '../problem.ts'
import { type Entry, isName } from '../router.ts'
import { parseHeaders } from './read-headers.ts'
import { parseStrings, readPairs } from './read-pairs.ts'
import { readRequestBody } from './read-request-body.ts'

type Input = { params: unknown; query: unknown; headers: unknown; body: unknown }

/** The text of each parameter in the decoded segments of a path that matches, if it has any. */
function paramsIn({ segments }: Pick<Entry, 'segments'>, texts: string[]): JsonObject | undefined {
  let params: JsonObject | undefined
  for (let place = 1; place < segments.length; place++) {
    const { pieces, pattern } = segments[place]
    if (pieces.length === 1) continue
    const groups = pattern.exec(texts[place]) as string[]
    params ??= {}
    for (let index = 0; index < pieces.length; index++)
      if (isName(index)) setMember(params, pieces[index], groups[index + 1])
  }
  return params
}

/** A request's typed parts, or the problem with the first that is wrong. Only a body is waited for, and it is read last. */
export function readInput(
  entry: Entry,
  request: Request,
  { segments, search, maxBodyBytes }: { segments: string[]; search: string; maxBodyBytes: number },
): Outcome<Input> | Promise<Outcome<Input>> {
  const { route } = entry
  const texts = paramsIn(entry, segments)
  const params = route.params?.safeParse(coerce(route.params, texts ?? {}))
  if (params?.error) return { refusal: invalidInput('params', params.error) }

  const pairs = route.query && readPairs(route.query, search, route.queryStyles)
  if (route.query && !pairs) return { refusal: malformedEscape('query') }
  const query = route.query && parseStrings(route.query, pairs)
  if (query?.error) return { refusal: invalidInput('query', query.error) }

  const headers = route.headers && parseHeaders(route.headers, (name) => request.headers.get(name))
  if (headers?.error) return { refusal: invalidInput('headers', headers.error) }

  const data: Input = { params: params?.data ?? texts, query: query?.data, headers: headers?.data, body: undefined }
  if (!route.body) return { data }
  return readRequestBody(route.body, request, maxBodyBytes).then(({ data: body, refusal }) => {
    data.body = body
    return refusal ? { refusal } : { data }
  })
}
