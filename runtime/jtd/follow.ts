import { hasMember, isObject } from '../json/objects.ts'
import { MAX_DATA_DEPTH } from '../limits.ts'
import { isEmptyForm } from './forms.ts'
import type { Follow, Interpreted, Report, Step, Visit } from './interpret.ts'
import type { Issue } from './issue.ts'
import { INTEGER_RANGES, type Jtd } from './jtd.ts'
import { isTimestamp } from './timestamp.ts'

/** Nothing is left to judge. */
export const DONE: Step = { jtd: {}, at: [] }

/** Levels that the interpreter may recurse into. Deeper ones are judged from a list. */
const RECURSED_LEVELS = 100

type Postponed = [jtd: Jtd, value: unknown, at: string[], depth: number, key: string | number]

/**
 * The interpreter's part for the two forms that hand a value on to another schema: refs and discriminators. Only refs
 * let data outgrow its schema, so the limit on nesting and the care for the stack are here too. `onRef` is told of
 * each ref that is followed, and how many were followed for the same value before it.
 */
export function createFollow(
  root: Jtd,
  report: Report,
  visit: Visit,
  path: Issue['path'],
  onRef?: (depth: number, before: number) => void,
): Follow {
  let resumedDepth = 0
  let children: Postponed[] = []

  /** Visits one level at a time, in the order that recursion would. */
  const visitWithoutRecursion = (first: Postponed): void => {
    const waiting = [first]
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      const [jtd, value, at, depth, key] = next
      path.length = depth
      path[depth - 1] = key
      resumedDepth = depth
      children = []
      visit(jtd, value, at, depth)
      path.push(key)
      for (const child of children.reverse()) waiting.push(child)
    }
    resumedDepth = 0
    path.length = RECURSED_LEVELS
  }

  return (jtd, value, at, depth) => {
    if (depth >= RECURSED_LEVELS && depth !== resumedDepth) {
      const postponed: Postponed = [jtd, value, [...at], depth, path[depth - 1]]
      if (resumedDepth) children.push(postponed)
      else visitWithoutRecursion(postponed)
      return DONE
    }
    if (jtd.ref === undefined && !jtd.mapping && depth < MAX_DATA_DEPTH) return undefined
    for (let before = 0; ; before++) {
      if (value === null && jtd.nullable) return DONE
      if (jtd.ref === undefined) break
      onRef?.(depth, before)
      at = ['definitions', jtd.ref]
      jtd = (root.definitions as Record<string, Jtd>)[jtd.ref]
    }
    if (depth >= MAX_DATA_DEPTH && typeof value === 'object' && value && !isEmptyForm(jtd)) {
      report('too_deep', [...at], value, `at most ${MAX_DATA_DEPTH} levels of nesting`)
      return { ...DONE, room: 0 }
    }
    return jtd.mapping ? pickVariant(jtd.discriminator as string, jtd.mapping, value, at, report) : { jtd, at }
  }
}

function pickVariant(tag: string, mapping: Record<string, Jtd>, value: unknown, at: string[], report: Report): Step {
  if (isObject(value)) {
    const name = hasMember(value, tag) ? value[tag] : undefined
    const isText = typeof name === 'string'
    if (isText && hasMember(mapping, name)) return { jtd: mapping[name], at: [...at, 'mapping', name], tag }
    const code = name === undefined ? 'missing_property' : 'invalid_tag'
    report(code, [...at, isText ? 'mapping' : 'discriminator'], name, Object.keys(mapping), tag)
  } else {
    report('invalid_type', [...at, 'discriminator'], value, 'object')
  }
  return DONE
}

/** The whole interpreter, for a schema that is not known ahead of time. */
export function withAllParts(schema: Jtd, follow: Interpreted['follow'] = createFollow): Interpreted {
  return { schema, integers: INTEGER_RANGES, timestamp: isTimestamp, follow }
}
