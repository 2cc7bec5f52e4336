import { isFile } from '../../convert/blanks.ts'
import type { JsonObject } from '../../json/objects.ts'
import { expectSchemaObject } from '../../members/expect-schema-object.ts'
import { describe } from '../../text/describe.ts'
import { refuse } from '../../validate/issue.ts'
import type { RouteSchema } from '../api.ts'
import { exactText, isBranch, readExactly } from '../call/exact-text.ts'
import { partsAt, readsNull, shapesOf } from '../call/shapes.ts'
import { refuse as refuseValue } from '../call/write-pairs.ts'
import type { Read, Written } from '../route-types.ts'
import { fileIssues } from './file-issues.ts'
import { type BodyFormat, JSON_TYPE, typed } from './format.ts'
import { BYTES_TYPE } from './media-type.ts'

export const MULTIPART_TYPE = 'multipart/form-data'

export interface MultipartOptions<Required extends string = string, Optional extends string = string> {
  /** The fields that hold a file or several. */
  files?: readonly Required[]
  optionalFiles?: readonly Optional[]
  /** What a server takes for this body, in place of its `maxBodyBytes`. */
  maxBytes?: number
}

/** The type of a map, or of an object without properties, speaks for every key, and so must admit the files. */
type WithFiles<Fields, Files> = Files &
  (string extends keyof Fields
    ? [Fields[keyof Fields]] extends [never]
      ? unknown
      : Record<string, Fields[keyof Fields] | Files[keyof Files]>
    : Fields)

type FileFields<Required extends string, Optional extends string, Value> = { [Name in Required]: Value } & {
  [Name in Optional]?: Value
}

/** A multipart body: the schema's fields, and beside them each of `files`. */
export function multipart<S extends RouteSchema, Required extends string = never, Optional extends string = never>(
  schema: S,
  { files = [], optionalFiles = [], maxBytes }: MultipartOptions<Required, Optional> = {},
): BodyFormat<
  WithFiles<Written<S>, FileFields<NoInfer<Required>, NoInfer<Optional>, Blob | readonly Blob[]>>,
  WithFiles<Read<S>, FileFields<NoInfer<Required>, NoInfer<Optional>, File | File[]>>
> {
  expectSchemaObject(schema, 'the fields of a multipart body')
  const names: string[] = [...files, ...optionalFiles]
  return typed({
    kind: 'multipart',
    mediaType: MULTIPART_TYPE,
    content: schema,
    files,
    optionalFiles,
    maxBytes,
    write(value, request) {
      if (!isBranch(value)) throw new TypeError(`Expected object, found ${describe(value)}`)
      const entries = Object.entries(value)
      const given = new Map(entries.map(([name, part]) => [name, [part ?? []].flat()]))
      // Files come last, so that a server which streams them has the fields by then.
      const parts = fieldParts(schema, Object.fromEntries(entries.filter(([name]) => !names.includes(name))))
      refuse(fileIssues(given, files, optionalFiles))
      for (const name of names) for (const file of given.get(name) ?? []) parts.push({ name, content: file })
      const boundary = crypto.getRandomValues(new Uint32Array(4)).join('-')
      request.body = new Blob([...parts.flatMap((part) => writePart(part, boundary)), `--${boundary}--\r\n`])
      request.headers.set('content-type', `${MULTIPART_TYPE}; boundary=${boundary}`)
    },
  })
}

interface Part {
  name: string
  content: string | Blob
  type?: string
}

/** As OpenAPI has it by default: an array repeats its name, and an object is JSON. */
function fieldParts(schema: RouteSchema, fields: JsonObject): Part[] {
  const root = schema.schema
  const json = readExactly(schema.stringify(fields)) as JsonObject
  const shapes = shapesOf(root, [root], json)
  return Object.entries(json).flatMap(([name, value]) => {
    const own = shapesOf(root, partsAt(shapes, name))
    // Under a union, one part could not be told from an array of one.
    const isList = Array.isArray(value) && !(own.length > 1 && value.some(isBranch))
    return (isList ? value : [value]).map((item): Part => {
      if (isBranch(item)) return { name, content: exactText(item), type: JSON_TYPE }
      const content = typeof item === 'string' ? item : exactText(item)
      const fits = item === null ? readsNull(isList ? shapesOf(root, partsAt(own, '')) : own) : !/\p{Cs}/u.test(content)
      return fits ? { name, content } : refuseValue(name, item, 'a form')
    })
  })
}

/**
 * As the HTML standard escapes a name, so that it cannot end its quotes or its line. Some parsers also take a backslash to
 * escape a quote or another backslash.
 */
const quoted = (name: string): string => `"${name.replace(/["\r\n]|\\(?=\\|$)/g, encodeURIComponent)}"`

/** `FormData` would turn each line break of a text into CRLF, and cannot say that a field is JSON. */
function writePart({ name, content, type }: Part, boundary: string): (string | Blob)[] {
  const file = isFile(content) ? (content as File) : undefined
  const filename = file ? `; filename=${quoted(file.name || 'blob')}` : ''
  const label = file ? file.type || BYTES_TYPE : type
  const disposition = `Content-Disposition: form-data; name=${quoted(name)}${filename}\r\n`
  return [`--${boundary}\r\n${disposition}${label ? `Content-Type: ${label}\r\n` : ''}\r\n`, content, '\r\n']
}
