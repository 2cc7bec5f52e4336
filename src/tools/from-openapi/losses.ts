import type { Source } from '../from-json-schema/source.ts'
import type { Warning, WarningCode } from '../from-json-schema/warnings.ts'

/** One way in which the output says less than the document, and each place where it does. */
export interface Loss {
  message: string
  /** Whether an operation or a whole schema is missing. */
  isGrave: boolean
  /** Each is a JSON Pointer after `#`, and before that the file if it is not the document itself. */
  places: string[]
}

const GRAVE: WarningCode[] = ['unresolvedRef', 'refLoop', 'contradiction']

/** Gathers what is loosened or left out. */
export class Losses {
  readonly #byMessage = new Map<string, { isGrave: boolean; places: Set<string> }>()
  readonly #fileOf: (uri: string) => string

  constructor(fileOf: (uri: string) => string) {
    this.#fileOf = fileOf
  }

  add({ document, pointer }: Pick<Source, 'document' | 'pointer'>, message: string, isGrave = false): undefined {
    const loss = this.#byMessage.get(message) ?? { isGrave, places: new Set() }
    loss.places.add(`${this.#fileOf(document.uri)}#${pointer}`)
    this.#byMessage.set(message, loss)
  }

  addGrave(at: Source, message: string): undefined {
    return this.add(at, message, true)
  }

  addWarning(warning: Warning): void {
    this.add(warning, warning.message, GRAVE.includes(warning.code))
  }

  /** The grave ones first, then the most common. */
  get all(): Loss[] {
    return [...this.#byMessage]
      .map(([message, { isGrave, places }]) => ({ message, isGrave, places: [...places] }))
      .sort((one, other) => Number(other.isGrave) - Number(one.isGrave) || other.places.length - one.places.length)
  }
}
