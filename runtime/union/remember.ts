type Check = (value: unknown, depth: number) => boolean

/** By check, value and depth. They last while the outermost check runs, since the value may change afterwards. */
let verdicts: Map<Check, Map<unknown, boolean[]>> | undefined

/** For the generated check of a union whose members overlap, which would otherwise judge a part once for each way to it. */
export function remembering(check: Check): Check {
  return (value, depth = 0) => {
    if (typeof value !== 'object') return check(value, depth)
    if (!verdicts) {
      verdicts = new Map()
      try {
        return check(value, depth)
      } finally {
        verdicts = undefined
      }
    }
    const byValue = verdicts.get(check) ?? new Map<unknown, boolean[]>()
    const byDepth = byValue.get(value) ?? []
    verdicts.set(check, byValue.set(value, byDepth))
    byDepth[depth] ??= check(value, depth)
    return byDepth[depth]
  }
}
