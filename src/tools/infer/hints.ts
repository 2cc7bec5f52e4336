import { resolvePointer } from '../../../runtime/path/pointer.ts'

/** A form that samples alone cannot show, and where it applies. */
export interface Hint {
  form: 'enum' | 'values' | 'discriminator'
  /** As the user wrote it. */
  pointer: string
  /** The keys that lead to the value; for a discriminator, to its object. */
  path: string[]
  /** A discriminator's key. */
  tag?: string
}

/** Reads a JSON Pointer, in which `-` and `*` stand for any index or key. Throws if it is malformed. */
export function parseHint(form: Hint['form'], pointer: string): Hint {
  // For its check of the syntax.
  resolvePointer(undefined, pointer)
  const tokens = pointer.split('/').slice(1)
  const path = tokens.map((token) => token.replaceAll('~1', '/').replaceAll('~0', '~'))
  if (form !== 'discriminator') return { form, pointer, path }
  if (!path.length) throw new Error('A discriminator hint points to the tag, such as /type.')
  return { form, pointer, tag: path.pop(), path }
}

/** The hints that go on to a member, or without a key, to the items of an array or map. */
export function hintsBelow(hints: Hint[], depth: number, key?: string): Hint[] {
  return hints.filter(({ path }) => depth < path.length && ['-', '*', key].includes(path[depth]))
}
