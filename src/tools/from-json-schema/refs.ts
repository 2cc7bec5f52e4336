import { isObject } from '../../../runtime/json/objects.ts'
import { quote } from '../../../runtime/text/describe.ts'
import { namedSchemas, type SchemaDocument, Source } from './source.ts'

/** Gives the document at an absolute URI, or undefined. It is asked once for each. */
export type LoadDocument = (uri: string, referrer: Source) => SchemaDocument | undefined

const HOLD_ONE = [
  ...['items', 'additionalItems', 'unevaluatedItems', 'contains', 'not', 'if', 'then', 'else'],
  ...['additionalProperties', 'unevaluatedProperties', 'propertyNames'],
]
const HOLD_MANY = [
  ...['allOf', 'anyOf', 'oneOf', 'prefixItems', '$defs', 'definitions'],
  ...['properties', 'patternProperties', 'dependencies', 'dependentSchemas'],
]

/** Finds what a `$ref` names: by pointer, anchor or `$id`, in the documents that are open or can be loaded. */
export class Refs {
  readonly #load: LoadDocument | undefined
  /** Documents, schemas with an `$id`, and anchors. Undefined for a document that was sought in vain. */
  readonly #byUri = new Map<string, Source | undefined>()
  readonly #bases = new Map<Source, string>()

  constructor(load?: LoadDocument) {
    this.#load = load
  }

  open(document: SchemaDocument): Source {
    const known = this.#byUri.get(document.uri)
    if (known) return known
    const root = Source.rootOf(document)
    this.#byUri.set(document.uri, root)
    const pending = [root, ...namedSchemas(root)]
    for (const source of pending) {
      if (!isObject(source.value)) continue
      this.#register(source)
      for (const key of Object.keys(source.value)) {
        const isList = HOLD_MANY.includes(key) || (key === 'items' && Array.isArray(source.value.items))
        if (isList) for (const child of source.at(key).children) pending.push(child)
        else if (HOLD_ONE.includes(key)) pending.push(source.at(key))
      }
    }
    return root
  }

  resolve(ref: string, from: Source): Source | undefined {
    const [address, fragment] = splitUri(ref)
    const uri = absolute(address, this.#baseOf(from))
    if (uri === undefined) return undefined
    if (!this.#byUri.has(uri)) {
      const document = this.#load?.(uri, from)
      this.#byUri.set(uri, document && this.open(document))
    }
    let found = this.#byUri.get(uri)
    if (!found || !fragment) return found
    if (!fragment.startsWith('/')) return this.#byUri.get(`${this.#baseOf(found)}#${fragment}`)
    for (const token of fragment.split('/').slice(1))
      found = found.at(token.replaceAll('~1', '/').replaceAll('~0', '~'))
    return found.value === undefined ? undefined : found
  }

  #register(source: Source): void {
    const { $anchor, $dynamicAnchor, $ref, id, $id } = source.value as Record<string, unknown>
    const ownId = source.dialect === 'draft-04' ? (id ?? $id) : $id
    const isIgnored = $ref !== undefined && source.dialect !== '2020-12' && source.parent
    const [address, fragment] = typeof ownId === 'string' && !isIgnored ? splitUri(ownId) : []
    const uri = address && absolute(address, this.#baseOf(source.parent ?? source))
    // An `$id` that repeats an earlier one starts no new base.
    if (uri && !this.#byUri.get(uri)) {
      this.#bases.set(source, uri)
      this.#byUri.set(uri, source)
    }
    for (const anchor of [fragment, $anchor, $dynamicAnchor]) {
      if (anchor && typeof anchor === 'string') this.#byUri.set(`${this.#baseOf(source)}#${anchor}`, source)
    }
  }

  #baseOf(source: Source): string {
    for (let outer: Source | undefined = source; outer; outer = outer.parent) {
      const base = this.#bases.get(outer)
      if (base) return base
    }
    return source.document.uri
  }
}

/** The warning for a `$ref` that names nothing. */
export function unresolved(ref: string): string {
  if (/^(https?:|\/\/)/i.test(ref)) return `${quote(ref)} is not a local file, and nothing is fetched. It is left out`
  return `${quote(ref)} names nothing ${ref.startsWith('#') ? 'in this file' : 'that could be read'}. It is left out`
}

function splitUri(uri: string): [address: string, fragment: string] {
  const hash = uri.indexOf('#')
  if (hash < 0) return [uri, '']
  const fragment = uri.slice(hash + 1)
  try {
    return [uri.slice(0, hash), decodeURIComponent(fragment)]
  } catch {
    // People write a name such as `100%` as it is.
    return [uri.slice(0, hash), fragment]
  }
}

function absolute(address: string, base: string): string | undefined {
  if (!address) return base
  return URL.canParse(address, base) ? new URL(address, base).href : undefined
}
