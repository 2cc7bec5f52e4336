import { mapItems } from './arrays.ts'
import { type JsonObject, setMember } from './objects.ts'

/** A value under edit. Only the arrays and objects on the way to a change are copied; the original is never touched. */
export class Draft {
  value: unknown
  readonly #copies = new Set<unknown>()

  constructor(original: unknown) {
    this.value = original
  }

  /** The array or object at the first `depth` keys of the path, safe to change. */
  open(path: readonly (string | number)[], depth = path.length): JsonObject {
    let parent = this.#own(this.value)
    this.value = parent
    for (let index = 0; index < depth; index++) {
      const child = this.#own(parent[path[index]])
      setMember(parent, path[index] as string, child)
      parent = child
    }
    return parent
  }

  set(path: readonly (string | number)[], value: unknown): void {
    if (path.length) setMember(this.open(path, path.length - 1), path.at(-1) as string, value)
    else this.value = value
  }

  #own(container: unknown): JsonObject {
    if (this.#copies.has(container)) return container as JsonObject
    const copy = Array.isArray(container) ? mapItems(container, (item) => item) : { ...(container as JsonObject) }
    this.#copies.add(copy)
    return copy as JsonObject
  }
}
