import { isEmptyFile } from '../../convert/blanks.ts'
import { coerce } from '../../convert/coerce.ts'
import { nodeOfMember } from '../../convert/map-parts.ts'
import { compareDecimals } from '../../json/decimal.ts'
import { JsonNumber } from '../../json/json-number.ts'
import type { JsonObject } from '../../json/objects.ts'
import { readJson } from '../../json/read.ts'
import { modelOf } from '../../schema/model-of.ts'
import type { Node } from '../../schema/node.ts'
import { resolve } from '../../schema/resolve.ts'
import { ValidationError } from '../../validate/issue.ts'
import { isFlat } from '../check-query.ts'
import { fileIssues } from '../formats/file-issues.ts'
import type { MultipartFormat } from '../formats/format.ts'
import { needsDigits } from '../needs-digits.ts'
import { invalidInput, type Outcome, problem } from '../problem.ts'

type Values = Map<string, unknown[]>

function add(values: Values, name: string, value: unknown): void {
  if (!values.get(name)?.push(value)) values.set(name, [value])
}

const oneOrAll = (values: Values): JsonObject =>
  Object.fromEntries([...values].map(([name, all]) => [name, all.length > 1 ? all : all[0]]))

/** The typed fields of a multipart body, with its files beside them. */
export async function readMultipart(
  format: MultipartFormat,
  bytes: ArrayBuffer | Uint8Array,
  type: string | null,
): Promise<Outcome> {
  const { content: schema, files: required, optionalFiles } = format
  let parts = new FormData()
  try {
    if (type) parts = await new Response(bytes as ArrayBuffer, { headers: { 'content-type': type } }).formData()
  } catch {
    return { refusal: { ...problem(400, 'The multipart body is malformed or was cut off'), in: 'body' } }
  }
  const [files, texts, documents]: Values[] = [new Map(), new Map(), new Map()]
  const nodeOf = (name: string): Node | undefined => nodeOfMember(modelOf(schema), {}, name)
  for (const [name, part] of parts) {
    if (isEmptyFile(part)) continue
    if (required.includes(name) || optionalFiles.includes(name)) {
      // Some parsers give an empty text for a file input with nothing chosen.
      if (part !== '') add(files, name, part)
      continue
    }
    const node = nodeOf(name)
    // A browser can give a JSON part its type only by sending it as a file.
    const value = typeof part !== 'string' && node && takesJson(node) ? await part.text() : part
    const document = node && takesJson(node) && readDocument(value as string, needsDigits(schema))
    if (document) add(documents, name, document)
    else add(texts, name, value)
  }

  const fields = coerce(schema, oneOrAll(texts), { fillArrays: true }) as JsonObject
  const whole = [...documents].map(([name, all]) => [
    name,
    joined(nodeOf(name) as Node, all, texts.has(name) && fields[name]),
  ])
  const { data, issues = [] } = schema.safeParse({ ...fields, ...Object.fromEntries(whole) })
  const all = [...issues, ...fileIssues(files, required, optionalFiles)]
  return all.length
    ? { refusal: invalidInput('body', new ValidationError(all)) }
    : { data: { ...(data as object), ...oneOrAll(files) } }
}

/** Whether the field, or an item of it, may be more than one text can spell. */
function takesJson(written: Node): boolean {
  const node = resolve(written)
  return !isFlat(node.form === 'elements' ? resolve(node.item) : node)
}

/** The array or object that the text is, if it is one. */
function readDocument(text: string, isExact: boolean): unknown {
  if (!/^\s*[[{]/.test(text)) return undefined
  const number = (digits: string): unknown =>
    isExact && compareDecimals(`${Number(digits)}`, digits) !== 0 ? JsonNumber.of(digits) : Number(digits)
  try {
    return readJson(text, { number })
  } catch {
    return undefined
  }
}

/** A field's JSON parts as its value. An array may come whole, or as a part for each item. */
function joined(written: Node, documents: unknown[], others: unknown): unknown {
  const node = resolve(written)
  const isWhole = node.form !== 'elements' || (Array.isArray(documents[0]) && resolve(node.item).form !== 'elements')
  if (isWhole && documents.length === 1 && others === false) return documents[0]
  return others === false ? documents : documents.concat(others)
}
