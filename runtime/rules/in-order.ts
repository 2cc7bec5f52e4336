/** All that the starts lead to, each after those that it needs. It works from a list, so a long chain costs no stack. */
export function inOrder<T>(starts: Iterable<T>, needsOf: (item: T) => T[], onLoop: (loop: T[]) => never): Set<T> {
  const done = new Set<T>()
  const entered = new Set<T>()
  const open: { item: T; needs: Iterator<T, undefined> }[] = []
  const enter = (item: T): void => {
    if (done.has(item)) return
    if (entered.has(item)) {
      const chain = open.map((step) => step.item)
      onLoop(chain.slice(chain.indexOf(item)))
    }
    entered.add(item)
    open.push({ item, needs: needsOf(item).values() })
  }
  for (const start of starts) {
    enter(start)
    for (let last = open.at(-1); last; last = open.at(-1)) {
      const next = last.needs.next()
      if (next.done) {
        done.add(last.item)
        open.pop()
      } else {
        enter(next.value)
      }
    }
  }
  return done
}
