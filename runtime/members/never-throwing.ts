/** The `is` member for a check, which may throw as a getter or a proxy does. */
export function neverThrowing(accepts: (value: unknown, depth: number) => boolean): (value: unknown) => boolean {
  return (value) => {
    try {
      return accepts(value, 0)
    } catch {
      return false
    }
  }
}
