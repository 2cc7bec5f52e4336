import { isEmptyFile } from '../../convert/blanks.ts'
import { coerce } from '../../convert/coerce.ts'
import { nodeOfMember } from '../../convert/map-parts.ts'
import { JsonNumber } from '../../json/json-number.ts'
import { type JsonObject, setMember } from '../../json/objects.ts'
import { readJson } from '../../json/read.ts'
import { stringifyJson } from '../../json/stringify-json.ts'
import { modelOf } from '../../schema/model-of.ts'
import type { Node } from '../../schema/node.ts'
import { resolve } from '../../schema/resolve.ts'
import { quote } from '../../text/describe.ts'
import { type Issue, ValidationError } from '../../validate/issue.ts'
import { textIssue } from '../../validate/text-issues.ts'
import type { RouteSchema } from '../api.ts'
import { isFlat } from '../check-query.ts'
import { fileIssues } from '../formats/file-issues.ts'
import type { MultipartFormat } from '../formats/format.ts'
import { invalidInput, type Outcome, unreadable } from '../problem.ts'

type Values = Map<string, unknown[]>

function add(values: Values, name: string, value: unknown): void {
  if (!values.get(name)?.push(value)) values.set(name, [value])
}

const oneOrAll = (values: Iterable<[string, unknown[]]>): JsonObject =>
  Object.fromEntries([...values].map(([name, all]) => [name, all.length > 1 ? all : all[0]]))

/** The typed fields of a multipart body, with its files beside them. */
export async function readMultipart(
  { content: schema, files: required, optionalFiles }: MultipartFormat,
  bytes: ArrayBuffer | Uint8Array,
  type: string | null,
): Promise<Outcome> {
  let parts = new FormData()
  try {
    if (type) parts = await new Response(bytes as ArrayBuffer, { headers: { 'content-type': type } }).formData()
  } catch {
    return { refusal: unreadable('The multipart body is malformed or was cut off') }
  }
  const [files, fields]: Values[] = [new Map(), new Map()]
  const strays: Issue[] = []
  let hasReplacements = false
  for (const [sentName, part] of parts) {
    const name = withBackslashes(sentName)
    if (isEmptyFile(part)) continue
    const takesJson = isJsonField(schema, name)
    if (required.includes(name) || optionalFiles.includes(name)) {
      // Some parsers give an empty text for a file input with nothing chosen.
      if (part !== '') add(files, name, typeof part === 'string' ? part : renamed(part))
    } else if (typeof part === 'string' || takesJson) {
      // A browser can give a JSON part its type only by sending it as a file.
      const text = typeof part === 'string' ? part : await part.text()
      hasReplacements ||= text.includes(REPLACEMENT)
      add(fields, name, (takesJson && readDocument(text)) || text)
    } else if (!strays.length) strays.push(textIssue('invalid_type', `${quote(name)} takes no file`, [name]))
  }
  if (hasReplacements && !holdsReplacement(bytes)) return { refusal: unreadable('A field is not UTF-8') }

  // Through text, numbers keep their digits just where the schema wants them. Its lines mean nothing to the caller.
  const { data, issues = [] } = schema.safeParseJson(stringifyJson(jsonOf(schema, fields)) as string)
  const unplaced = issues.map(({ line: _line, column: _column, ...issue }) => issue)
  const all = [...strays, ...unplaced, ...fileIssues(files, required, optionalFiles)]
  if (all.length) return { refusal: invalidInput('body', new ValidationError(all)) }
  return { data: { ...(data as object), ...oneOrAll(files) } }
}

/** The client escapes a backslash that is last or before another. `formData` undoes only the escapes of browsers. */
const withBackslashes = (name: string): string =>
  name.replace(/(?:%5C)+/g, (run, at) => ((name[at + run.length] ?? '\\') === '\\' ? '\\'.repeat(run.length / 3) : run))

function renamed(file: File): File {
  const name = withBackslashes(file.name)
  return name === file.name ? file : new File([file], name, { type: file.type })
}

/** What `formData` puts in place of bytes that are not UTF-8, unless it was sent itself. */
const REPLACEMENT = '\ufffd'

const holdsReplacement = (body: ArrayBuffer | Uint8Array): boolean =>
  new Uint8Array(body).some((byte, at, bytes) => byte === 0xef && bytes[at + 1] === 0xbf && bytes[at + 2] === 0xbd)

const nodeOf = (schema: RouteSchema, name: string): Node | undefined => nodeOfMember(modelOf(schema), {}, name)

/** Whether the field, or an item of it, may be more than one text can spell. */
function isJsonField(schema: RouteSchema, name: string): boolean {
  const written = nodeOf(schema, name)
  const node = written && resolve(written)
  return !!node && !isFlat(node.form === 'elements' ? resolve(node.item) : node)
}

/** The array or object that the text is, if it is one. */
function readDocument(text: string): unknown {
  try {
    return /^\s*[[{]/.test(text) && readJson(text, { number: (digits) => JsonNumber.of(digits) })
  } catch {
    return undefined
  }
}

const isText = (value: unknown): boolean => typeof value === 'string'

/** The fields as one object: texts are coerced, and JSON parts are taken as they are. */
function jsonOf(schema: RouteSchema, fields: Values): JsonObject {
  const texts = [...fields].filter(([, values]) => values.every(isText))
  const json = coerce(schema, oneOrAll(texts), { fillArrays: true }) as JsonObject
  for (const [name, values] of fields) {
    if (values.every(isText)) continue
    const node = resolve(nodeOf(schema, name) as Node)
    const items = values.flatMap((value) =>
      isText(value) ? ((coerce(schema, { [name]: value }) as JsonObject)[name] ?? []) : [value],
    )
    // An array may come whole, or as a part for each item.
    const isWhole = node.form !== 'elements' || (Array.isArray(items[0]) && resolve(node.item).form !== 'elements')
    const value = isWhole && items.length === 1 ? items[0] : items
    // What came under longer names too, as `place[id]`, is kept in a shape that the schema refuses.
    const others = Object.hasOwn(json, name) && Object.keys(Object(json[name])).length > 0
    setMember(json, name, others ? [[value], [json[name]]] : value)
  }
  return json
}
