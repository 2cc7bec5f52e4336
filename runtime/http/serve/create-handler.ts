import { MAX_BODY_BYTES } from '../../limits.ts'
import { checkByteLimit } from '../../options.ts'
import { quote } from '../../text/describe.ts'
import type { Api } from '../api.ts'
import { checkApi } from '../check-api.ts'
import { type Problem, problem } from '../problem.ts'
import { answers, type Entry, entriesOf, matches } from '../router.ts'
import type { HandlerOptions, Handlers, HookInput, RequestHandler } from './handler-types.ts'
import { answerOf, isOwnResponse, logError, report } from './hooks.ts'
import { readInput } from './read-input.ts'
import { unescapeUrl } from './read-pairs.ts'
import { isHalfRead, refusalIn } from './read-raw.ts'
import { type AnyReply, writeProblem, writeReply } from './write-reply.ts'

type AnyHandlers = Record<string, (input: object) => AnyReply | Promise<AnyReply>>

/** A request's URL is absolute and normalized already, so it need not be parsed again. */
const PATH_AND_QUERY = /^[^/]*\/\/[^/?#]*([^?#]*)(\?[^#]*)?/

/** Serves a contract as a `Request` → `Response` function, which never rejects. Throws on a contract with mistakes. */
export function createHandler<A extends Api, Context = unknown>(
  api: A,
  handlers: NoInfer<Handlers<A, Context>>,
  options: HandlerOptions<Context> = {},
): RequestHandler<Context> {
  const {
    basePath = '',
    maxBodyBytes = MAX_BODY_BYTES,
    before,
    onInvalid,
    onError = logError,
  } = options as HandlerOptions
  checkApi(api)
  const byName = handlers as unknown as AnyHandlers
  for (const name of Object.keys(api)) {
    // Methods of a class count, but not those that every object has.
    if (typeof byName[name] !== 'function' || byName[name] === ({} as AnyHandlers)[name]) {
      throw new TypeError(`Route ${quote(name)} has no handler`)
    }
  }
  checkByteLimit('maxBodyBytes', maxBodyBytes)
  const base = basePath.split('/').filter(Boolean)
  const entries = entriesOf(api)

  /** The decoded segments after the base path; none if the path is outside it. */
  const segmentsOf = (pathname: string): string[] | undefined => {
    const segments = pathname.split('/').map(unescapeUrl)
    if (segments.includes(undefined)) return undefined
    if (!base.length) return segments as string[]
    const all = segments.slice(1)
    if (base.some((part, index) => part !== all[index])) return []
    const rest = all.slice(base.length) as string[]
    // The base path alone stands for "/".
    return rest.length ? ['', ...rest] : ['', '']
  }

  const refuse = async (refusal: Problem, where: HookInput): Promise<Response> => {
    const { request } = where
    const answer = answerOf('onInvalid', await onInvalid?.(refusal, where)) ?? writeProblem(request, refusal)
    return (refusal.status === 413 && request.bodyUsed) || isHalfRead(request) ? closing(answer) : answer
  }

  const serve = async (entry: Entry, segments: string[], search: string, where: HookInput): Promise<Response> => {
    const { request, context } = where
    const early = before && answerOf('before', await before(where))
    if (early) return early
    const { data, refusal } = await readInput(entry, request, { segments, search, maxBodyBytes })
    if (refusal) return refuse(refusal, where)
    const { params, query, headers, body } = data
    try {
      const reply = await byName[entry.name]({ params, query, headers, body, request, context })
      const answer = writeReply(request, entry, reply, (error) => report(onError, error, where))
      return isHalfRead(request) ? closing(answer) : answer
    } catch (error) {
      // A raw body is refused only as the handler reads it.
      const late = refusalIn(error)
      if (late) return refuse(late, where)
      throw error
    }
  }

  const handle = async (request: Request, context?: Context): Promise<Response> => {
    let entry: Entry | undefined
    try {
      const [, pathname, search = ''] = PATH_AND_QUERY.exec(request.url) as string[]
      const segments = segmentsOf(pathname)
      if (!segments) return writeProblem(request, problem(400, 'The path has a malformed percent escape'))
      const { method } = request
      entry = entries.find((candidate) => answers(candidate, method) && matches(candidate, segments))
      if (entry) return await serve(entry, segments, search, { route: entry.name, request, context })
      const allow = allowedMethods(entries.filter((candidate) => matches(candidate, segments)))
      return allow ? writeProblem(request, problem(405), { allow }) : writeProblem(request, problem(404))
    } catch (error) {
      if (isOwnResponse(error)) return error
      return (
        (await report(onError, error, { route: entry?.name, request, context })) ?? writeProblem(request, problem(500))
      )
    }
  }
  return handle as RequestHandler<Context>
}

/** A host cannot reuse a connection whose body is half read, so the caller must not send its next request there. */
function closing({ body, status, headers }: Response): Response {
  const answer = new Response(body, { status, headers })
  answer.headers.set('connection', 'close')
  return answer
}

function allowedMethods(entries: Entry[]): string {
  const methods = entries.flatMap(({ route }) => (route.method === 'GET' ? ['GET', 'HEAD'] : route.method))
  return [...new Set(methods)].sort().join(', ')
}
