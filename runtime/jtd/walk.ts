import { DONE } from './follow.ts'
import { type Interpreted, interpret, type Report } from './interpret.ts'
import type { Issue } from './issue.ts'
import type { Jtd } from './jtd.ts'

/** One value on a walk, with refs and discriminators resolved. `path` and `at` change as the walk goes on. */
export interface Stop {
  jtd: Jtd
  value: unknown
  path: Issue['path']
  at: string[]
  /** The discriminator's key, if `jtd` is a variant. */
  tag?: string
  report: Report
}

/**
 * Interprets a value and shows each part to `visitor` first, which returns true for one that it has dealt with. So
 * whatever walks a value by its schema shares the interpreter's limits and issues.
 */
export function walk(rules: Interpreted, root: unknown, room: number, visitor: (stop: Stop) => boolean): Issue[] {
  const follow: Interpreted['follow'] = (schema, report, visit, path) => {
    const followLinks = rules.follow?.(schema, report, visit, path)
    return (written, value, writtenAt, depth) => {
      const step = followLinks?.(written, value, writtenAt, depth)
      const { jtd = written, at = writtenAt, tag } = step ?? {}
      if (jtd === DONE.jtd || (value === null && jtd.nullable)) return step
      return visitor({ jtd, value, path, at, tag, report }) ? DONE : step
    }
  }
  return interpret({ ...rules, follow }, root, room)
}
