import type { JsonObject } from '../../json/objects.ts'
import { modelOf } from '../../schema/model-of.ts'
import { resolve } from '../../schema/resolve.ts'
import type { RouteSchema } from '../api.ts'
import { membersOfQuery } from '../check-query.ts'
import {
  type BodyFormat,
  type FormFormat,
  isFormat,
  JSON_TYPE,
  type MultipartFormat,
  type ReplyFormat,
} from '../formats/format.ts'
import { typesIn } from '../formats/media-type.ts'
import type { Components } from './components.ts'
import { styleOf } from './parameters.ts'

/** `format` is OpenAPI 3.0's way to say so, which most tools still go by. */
const BYTES = { type: 'string', format: 'binary' }
const FILES = { anyOf: [BYTES, { type: 'array', items: BYTES, minItems: 1 }] }

/** The `content` of a body or a reply. `use` names a schema that comes from no file. */
export function contentOf(
  part: RouteSchema | BodyFormat | ReplyFormat,
  use: string,
  components: Components,
): JsonObject {
  if (!isFormat(part)) return { [JSON_TYPE]: { schema: components.refer(part, use) } }
  const { mediaType } = part
  switch (part.kind) {
    case 'raw':
      return Object.fromEntries(typesIn(mediaType).map((type) => [type, { schema: BYTES }]))
    case 'multipart':
      return { [mediaType]: { schema: withFiles(part, components) } }
    case 'form':
      return { [mediaType]: { schema: components.refer(part.content, use), encoding: encodingOf(part) } }
    // OpenAPI 3.1 cannot describe a stream, so by custom its schema is that of one item.
    case 'lines':
    case 'events':
    case 'json':
      return { [mediaType]: { schema: components.refer(part.content, use) } }
  }
}

function withFiles({ content, files, optionalFiles }: MultipartFormat, components: Components): JsonObject {
  const fields = components.convert({ ...resolve(modelOf(content)), nullable: false })
  const required = [...((fields.required ?? []) as string[]), ...files]
  const ofFiles = Object.fromEntries([...files, ...optionalFiles].map((name) => [name, FILES]))
  const properties = { ...(fields.properties as JsonObject), ...ofFiles }
  return { ...fields, type: 'object', properties, required: required.length ? required : undefined }
}

function encodingOf({ content, styles }: FormFormat): JsonObject | undefined {
  const styled = membersOfQuery(content).flatMap(([key, node]) => {
    const isBracketed = styles?.[key] === 'brackets'
    const style = isBracketed ? { style: 'deepObject', explode: true } : styleOf(node, styles?.[key])
    return style ? [[key, style]] : []
  })
  return styled.length ? Object.fromEntries(styled) : undefined
}
