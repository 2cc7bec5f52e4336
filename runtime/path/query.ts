import { evaluate, type Segment } from './evaluate.ts'
import type { Match } from './match.ts'
import { parsePath } from './parse.ts'

const CACHED_PATHS = 500
const MAX_CACHED_LENGTH = 1000

const cache = /* @__PURE__ */ new Map<string, Segment[]>()

/** The values that a JSONPath (RFC 9535) selects. Recent paths are not parsed again. Throws `PathError`. */
export function query<T, const Path extends string>(value: T, path: Path): Match<T, Path>[] {
  let segments = cache.get(path)
  if (!segments) {
    segments = parsePath(path)
    if (cache.size >= CACHED_PATHS) cache.clear()
    if (path.length <= MAX_CACHED_LENGTH) cache.set(path, segments)
  }
  return evaluate(segments, value, { root: value }) as Match<T, Path>[]
}
