import type { Request } from 'express'
import type { SafeParseResult } from '../../members/schema.ts'
import type { RouteSchema } from '../api.ts'
import { FORM_TYPE } from '../formats/form.ts'
import { needsDigits } from '../needs-digits.ts'
import { type Problem, problem } from '../problem.ts'
import { readBody } from '../read-body.ts'
import { parseStrings } from '../serve/read-pairs.ts'

const JSON_TYPES = ['json', '+json']
const FORM_TYPES = [FORM_TYPE, 'multipart/form-data']

const texts = /* @__PURE__ */ new WeakMap<object, string>()

/** The bytes of the bodies that were read here, which cannot be read twice. */
const bodies = /* @__PURE__ */ new WeakMap<Request, Uint8Array>()

/** For `express.json({ verify: keepText })`: lets `validate` read exact numbers from the body's text. */
export function keepText(request: object, _response: unknown, bytes: Uint8Array, encoding: string): void {
  if (/^utf-(8|16[bl]e)$/.test(encoding)) texts.set(request, new TextDecoder(encoding).decode(bytes))
}

/** Parses what a body parser left in `body`, or else reads the request. A problem means that it could not be read. */
export async function parseBody(
  schema: RouteSchema,
  body: unknown,
  request: Request,
  limit: number,
): Promise<SafeParseResult<unknown> | Problem> {
  if (body instanceof Uint8Array) return schema.safeParseJson(body)
  if (body !== undefined && !isPlaceholder(body, request)) {
    const text = texts.get(request)
    if (text !== undefined && needsDigits(schema)) return schema.safeParseJson(text)
    return request.is(FORM_TYPES) ? parseStrings(schema, body) : schema.safeParse(body)
  }

  const { 'content-encoding': encoding = 'identity', 'content-length': length } = request.headers
  // `is` gives null when there is no body.
  if (request.is(JSON_TYPES) === false && length !== '0')
    return problem(415, 'Expected a body of type application/json')
  if (encoding.toLowerCase() !== 'identity') return problem(415, 'Expected a body without a Content-Encoding')
  const bytes = bodies.get(request) ?? (await readRequest(request, limit))
  if (!bytes) return problem(413, `Expected a body of at most ${limit} bytes`)
  bodies.set(request, bytes)
  return schema.safeParseJson(bytes)
}

/** The parsers of Express 4, which alone has `req.param`, leave `{}` where they did not read the body. */
function isPlaceholder(body: unknown, request: Request): boolean {
  if (!('param' in request) || '_body' in request || (request.readableEnded && !bodies.has(request))) return false
  return body?.constructor === Object && !Object.keys(body).length
}

async function readRequest(request: Request, limit: number): Promise<Uint8Array | undefined> {
  // Destroying the request would close the socket before the 413 is written.
  const chunks = request.iterator({ destroyOnReturn: false })
  const stream = new ReadableStream({
    async pull(controller) {
      const { done, value } = await chunks.next()
      if (done) controller.close()
      else controller.enqueue(value)
    },
    async cancel() {
      await chunks.return?.()
      request.resume()
    },
  })
  try {
    return await readBody(new Response(stream), limit)
  } catch (cause) {
    throw Object.assign(new Error('The request was cut off', { cause }), { statusCode: 400 })
  }
}
