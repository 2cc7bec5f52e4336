import { LINE_BREAK } from '../../../../runtime/text/position.ts'
import {
  block,
  type Code,
  commentText,
  EMPTY,
  identifier,
  indent,
  js,
  lines,
  list,
  type Optional,
  PURE,
  paragraphs,
  strings,
} from '../../../compiler/emit/code.ts'
import { docComment } from '../../../compiler/emit/doc-comment.ts'
import { field, literal, objectLiteral } from '../../../compiler/emit/literal.ts'
import { print } from '../../../compiler/emit/print.ts'
import { Scope } from '../../../compiler/names.ts'
import type { Contract } from '../index.ts'
import type { Content, Route, Styles, Use } from '../route.ts'

/** How `api.ts` imports the schemas: by name, whole as `nodenext` demands, or from the module that `compile` writes. */
export type ImportStyle = 'named' | 'default' | 'compiled'

const IMPORTS: Record<ImportStyle, Code> = {
  named: js`import * as schemas from "./schemas.jtd.json";`,
  default: js`import schemas from "./schemas.jtd.json" with { type: "json" };`,
  compiled: js`import * as schemas from "./schemas.jtd.js";`,
}

/** Of routes and their replies. Each takes some 200 characters of a type. */
const MAX_INFERRED_PARTS = 2500

/** Names that a route may be exported by, but that its variable cannot have. */
const RESERVED = new Set(
  `arguments await break case catch class const continue debugger delete do else enum eval export extends false finally
  for function if implements import in instanceof interface let new null package private protected public return static
  super switch this throw true try typeof undefined var void while with yield exports module require globalThis Object
  Promise Symbol __dirname __filename schemas defineApi defineRoute events form json lines multipart optional raw`.split(
    /\s+/,
  ),
)

/** The text of `api.ts`, or of `api.js`. `mark` is its first comment. */
export function printApi(contract: Contract, style: ImportStyle, mark: string, isTyped = true): string {
  const { title, servers, credentials, routes, names } = contract
  const writer = new RouteWriter(names)
  const scope = new Scope(new Set(routes.map(({ name }) => name)))
  const locals = routes.map(({ name }) => (RESERVED.has(name) ? scope.claim(`${name}Route`) : name))
  const declarations = routes.map((route, index) => writer.declaration(route, locals[index]))
  const members = routes.map(({ name }, index) =>
    locals[index] === name ? identifier(name) : field(name, identifier(locals[index])),
  )
  const api = writer.call('defineApi', objectLiteral(members))
  const about = [title, ...servers.map((url) => `Server: ${url}`), ...credentials.map((how) => `Credentials: ${how}`)]
  const code = paragraphs([
    lines([
      js`// ${commentText(mark)}`,
      js`import { ${list([...writer.helpers].sort().map(identifier))} } from "unplugin-jtd/client";`,
      names.size > 0 && IMPORTS[style],
    ]),
    ...declarations,
    lines([
      docComment({ metadata: { description: about.join('\n\n') } }),
      js`export const api${isTyped ? typeOfApi(routes, locals) : EMPTY} = ${api};`,
    ]),
  ])
  return print(code, () => '').text
}

/** With `declaration`, TypeScript refuses to write out an inferred type of a million characters (TS7056). */
function typeOfApi(routes: Route[], locals: string[]): Code {
  const parts = routes.reduce((sum, { responses }) => sum + responses.size + 2, 0)
  if (parts <= MAX_INFERRED_PARTS) return EMPTY
  return js`: ${block(routes.map(({ name }, index) => js`${identifier(name)}: typeof ${identifier(locals[index])};`))}`
}

class RouteWriter {
  /** Those that are called. */
  readonly helpers = new Set<string>()
  readonly #names: Map<Use, string>

  constructor(names: Map<Use, string>) {
    this.#names = names
  }

  declaration(route: Route, local: string): Code {
    const constant = js`const ${identifier(local)} = ${this.call('defineRoute', objectLiteral(this.#fields(route)))};`
    if (local === route.name) return lines([commentOf(route), js`export ${constant}`])
    return lines([commentOf(route), constant, js`export { ${identifier(local)} as ${identifier(route.name)} };`])
  }

  /** A bundler may drop it, and so all of a route that is not used. */
  call(helper: string, ...parameters: Optional[]): Code {
    this.helpers.add(helper)
    return js`${PURE} ${identifier(helper)}(${list(parameters)})`
  }

  #fields(route: Route): Optional[] {
    const { method, path, params, query, queryStyles, headers, body, responses, summary, description, tags } = route
    const content = body && this.#content(body.content)
    const replies = [...responses].map(([status, reply]) => {
      const value = reply ? this.#content(reply) : js`null`
      return /^\d+$/.test(status) ? js`${Number(status)}: ${value}` : field(status, value)
    })
    return [
      js`method: ${method}`,
      js`path: ${path}`,
      params && js`params: ${this.#schema(params)}`,
      query && js`query: ${this.#schema(query)}`,
      queryStyles.size > 0 && js`queryStyles: ${stylesLiteral(queryStyles)}`,
      headers && js`headers: ${this.#schema(headers)}`,
      content && js`body: ${body.isOptional ? this.call('optional', content) : content}`,
      js`responses: ${objectLiteral(replies)}`,
      !!summary && textField('summary', summary),
      !!description && textField('description', description),
      tags.length > 0 && js`tags: ${strings(tags)}`,
      route.deprecated && js`deprecated: true`,
    ]
  }

  #content(content: Content): Code {
    if (content.helper === 'raw') return this.call('raw', js`${content.mediaType}`)
    const schema = this.#schema(content.schema)
    switch (content.helper) {
      case 'json':
        return content.mediaType ? this.call('json', schema, js`${content.mediaType}`) : schema
      case 'form':
        return this.call('form', schema, content.styles.size > 0 && js`{ styles: ${stylesLiteral(content.styles)} }`)
      case 'multipart': {
        const { files, optionalFiles } = content
        const lists = [
          files.length > 0 && js`files: ${strings(files)}`,
          optionalFiles.length > 0 && js`optionalFiles: ${strings(optionalFiles)}`,
        ]
        return this.call('multipart', schema, lists.some(Boolean) && js`{ ${list(lists)} }`)
      }
      case 'lines':
        return this.call('lines', schema, js`${content.mediaType as string}`)
      case 'events':
        return this.call('events', schema)
    }
  }

  #schema(use: Use): Code {
    return js`schemas.${identifier(this.#names.get(use) as string)}`
  }
}

const stylesLiteral = (styles: Styles): Code => literal(Object.fromEntries(styles))

/** A line of code for each line of the text. */
function textField(name: string, text: string): Code {
  const pieces = text.split(/(?<=\n)(?!\n)/)
  if (pieces.length === 1) return field(name, js`${text}`)
  const last = pieces.length - 1
  return js`${identifier(name)}:${indent(pieces.map((piece, index) => js`${piece}${index < last ? js` +` : EMPTY}`))}`
}

/** What an editor shows of a route. Its `description` has the rest. */
function commentOf({ summary, description = '', servers, deprecated }: Route): Code | undefined {
  const [opening] = description.split(LINE_BREAK).join('\n').split('\n\n')
  const texts = new Set([summary, opening, ...servers.map((url) => `Server: ${url}`)].filter(Boolean))
  return docComment({ metadata: { description: [...texts].join('\n\n'), deprecated } })
}
