import type { SchemaDocument, Source } from './source.ts'

export type WarningCode =
  'inexpressible' | 'malformedKeyword' | 'unresolvedRef' | 'refLoop' | 'tooComplex' | 'invalidDefault' | 'contradiction'

/** Something that was left out, so that the result accepts more than the original, or fills in less. Or a contradiction. */
export interface Warning {
  code: WarningCode
  message: string
  document: SchemaDocument
  /** Of the keyword, as a JSON Pointer and as keys. */
  pointer: string
  path: string[]
}

/** One warning for each place, however many schemas it is merged into. */
export class Warnings {
  readonly #bySource = new Map<Source, Warning>()

  add(code: WarningCode, at: Source, message: string): void {
    if (this.#bySource.has(at)) return
    this.#bySource.set(at, { code, message, document: at.document, pointer: at.pointer, path: at.path })
  }

  /** For a keyword that is left out whole. `where` says in which case, if not in all. */
  leaveOut(keyword: Source, where?: string): void {
    this.add(
      'inexpressible',
      keyword,
      `"${keyword.key}" cannot be expressed${where ? ` ${where}` : ''}, and is left out`,
    )
  }

  get all(): Warning[] {
    return [...this.#bySource.values()]
  }
}
