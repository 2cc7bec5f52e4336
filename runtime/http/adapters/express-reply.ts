import type { Response } from 'express'
import { readJson } from '../../json/read.ts'
import { contentFor } from '../api.ts'
import { needsDigits } from '../needs-digits.ts'
import { sendStream } from './express-stream.ts'
import { isStreamed, type Replying } from './format-reply.ts'
import { isRouteSchema, writeReply } from './parts.ts'

/** A later `validate` adds to these, so that no reply is converted twice. */
const declared = /* @__PURE__ */ new WeakMap<Response, Replying>()

/** Has `res.json` and `res.jsonp` check and convert a body with the schema for its status, and `res.send` too for a format. */
export function checkReplies(route: Replying, response: Response): void {
  const earlier = declared.get(response)
  declared.set(response, earlier ? { ...route, responses: { ...earlier.responses, ...route.responses } } : route)
  if (earlier) return
  for (const method of ['json', 'jsonp', 'send'] as const) {
    const write = response[method] as (...args: unknown[]) => Response
    response[method] = (...args: unknown[]) => {
      const [body, status = response.statusCode] = bodyAndStatus(response, args)
      const replying = declared.get(response) as Replying
      const sending = { method: response.req.method, status, type: response.getHeader('content-type'), body }
      if (isStreamed(replying, sending)) return sendStream(replying, sending, response)
      const schema = contentFor(replying, status)
      if (method === 'send' || !isRouteSchema(schema)) return write.apply(response, args)
      const text = writeReply(schema, body, status)
      response.statusCode = status
      const isScript = method === 'jsonp' && response.req.query[response.app.get('jsonp callback name')]
      // Express writes it where it can, so that its settings and other wrappers of `res.json` apply.
      if (isScript || !needsDigits(schema)) return write.call(response, JSON.parse(text))
      if (!response.get('content-type')) response.type('json')
      return response.send(applySettings(text, response))
    }
  }
}

/** Express 4 also takes a status, before or after the body. */
function bodyAndStatus({ req }: Response, args: unknown[]): [unknown, number?] {
  if (args.length !== 2 || !('param' in req)) return [args[0]]
  return typeof args[1] === 'number' ? [args[0], args[1]] : [args[1], args[0] as number]
}

/** The text as `res.json` would have written it, with every digit kept. */
function applySettings(text: string, { app }: Response): string {
  const replacer = app.get('json replacer')
  const spaces = app.get('json spaces')
  const json = replacer || spaces ? rewrite(text, replacer, spaces) : text
  if (!app.get('json escape')) return json
  return json?.replace(/[<>&]/g, (character) => `\\u00${character.charCodeAt(0).toString(16)}`) as string
}

type Replacer = (this: unknown, key: string, value: unknown) => unknown

/** `JSON.stringify` cannot write given digits, so they pass through it as marked strings. */
function rewrite(text: string, replacer: Replacer | string[] | undefined, spaces: string | number | undefined) {
  const mark = crypto.randomUUID()
  const value = readJson(text, { number: (digits) => mark + digits })
  function replace(this: unknown, key: string, member: unknown): unknown {
    const isNumber = typeof member === 'string' && member.startsWith(mark)
    const plain = isNumber ? Number(member.slice(mark.length)) : member
    const replaced = (replacer as Replacer).call(this, key, plain)
    return replaced === plain ? member : replaced
  }
  const json: string | undefined =
    typeof replacer === 'function' ? JSON.stringify(value, replace, spaces) : JSON.stringify(value, replacer, spaces)
  return json?.replace(new RegExp(`"${mark}([^"]+)"`, 'g'), '$1')
}
