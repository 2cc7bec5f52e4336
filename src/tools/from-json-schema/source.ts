import { isObject, type JsonObject } from '../../../runtime/json/objects.ts'
import { toPointer } from '../../../runtime/path/pointer.ts'
import { baseName } from '../../compiler/names.ts'

/** A parsed file that holds JSON Schemas. */
export interface SchemaDocument {
  value: unknown
  /** Absolute. Relative refs start from it. */
  uri: string
  /** For the root, if it becomes a definition. */
  name: string
  /** For a file that does not say its own. By default, `2020-12`. */
  dialect?: Dialect
}

export function documentName(filename: string): string {
  const stem = baseName(filename).replace(/(\.schema)?\.[^.]*$/, '')
  return stem.match(/[\p{L}\p{N}_-]+/gu)?.join('_') ?? 'root'
}

/** Drafts that we read alike are one dialect: 6 is as 7, 2019-09 as 2020-12, and OpenAPI 3.0 as 4. */
export type Dialect = 'draft-04' | 'draft-07' | '2020-12'

/** A value in a document, with the way to it. Each place has one `Source`, so they compare by identity. */
export class Source {
  readonly value: unknown
  readonly document: SchemaDocument
  readonly dialect: Dialect
  readonly parent: Source | undefined
  readonly key: string
  #children: Map<string, Source> | undefined

  constructor(value: unknown, document: SchemaDocument, parent?: Source, key = '') {
    this.value = value
    this.document = document
    this.dialect = declaredDialect(value, !parent) ?? parent?.dialect ?? document.dialect ?? '2020-12'
    this.parent = parent
    this.key = key
  }

  static rootOf(document: SchemaDocument): Source {
    return new Source(document.value, document)
  }

  /** A member or item. Where there is none, its value is undefined. */
  at(key: string): Source {
    this.#children ??= new Map()
    let child = this.#children.get(key)
    if (!child) {
      const { value } = this
      const isThere = typeof value === 'object' && value !== null && Object.hasOwn(value, key)
      child = new Source(isThere ? (value as JsonObject)[key] : undefined, this.document, this, key)
      this.#children.set(key, child)
    }
    return child
  }

  get children(): Source[] {
    const { value } = this
    return Array.isArray(value) || isObject(value) ? Object.keys(value).map((key) => this.at(key)) : []
  }

  get path(): string[] {
    const keys: string[] = []
    for (let source: Source = this; source.parent; source = source.parent) keys.push(source.key)
    return keys.reverse()
  }

  get pointer(): string {
    return toPointer(this.path)
  }
}

/** The schemas that a document names, whether or not it uses them. */
export function namedSchemas(root: Source): Source[] {
  return [root.at('$defs'), root.at('definitions'), root.at('components').at('schemas')].flatMap((all) => all.children)
}

function declaredDialect(value: unknown, isRoot: boolean): Dialect | undefined {
  if (!isObject(value)) return undefined
  const { $schema, openapi, swagger } = value
  if (isRoot && (swagger || /^3(\.0|$)/.test(`${typeof openapi === 'object' ? '' : openapi}`))) return 'draft-04'
  if (typeof $schema !== 'string') return undefined
  if (/draft-0[34]/.test($schema)) return 'draft-04'
  return /draft-0[67]/.test($schema) ? 'draft-07' : '2020-12'
}
