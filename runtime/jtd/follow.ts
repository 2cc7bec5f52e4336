import { hasMember, isObject } from '../json/objects.ts'
import type { Interpreted, Report, Step } from './interpret.ts'
import { INTEGER_RANGES, type Jtd } from './jtd.ts'
import { isTimestamp } from './timestamp.ts'

/** Nothing is left to judge. */
export const DONE: Step = { jtd: {}, at: [] }

/**
 * The two forms that hand a value on to another schema: refs, and then a discriminator. It returns instead of
 * recursing, so that they cost no stack. `onRef` is called for each ref that is followed.
 */
export function follow(
  jtd: Jtd,
  value: unknown,
  at: string[],
  root: Jtd,
  report: Report,
  _depth: number,
  onRef?: () => void,
): Step | undefined {
  if (jtd.ref === undefined && !jtd.mapping) return undefined
  for (;;) {
    if (value === null && jtd.nullable) return DONE
    if (jtd.ref === undefined) break
    onRef?.()
    at = ['definitions', jtd.ref]
    jtd = (root.definitions as Record<string, Jtd>)[jtd.ref]
  }
  const { discriminator: tag, mapping } = jtd
  if (!mapping || tag === undefined) return { jtd, at, tag }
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
export function withAllParts(schema: Jtd, followLinks: Interpreted['follow'] = follow): Interpreted {
  return { schema, integers: INTEGER_RANGES, timestamp: isTimestamp, follow: followLinks }
}
