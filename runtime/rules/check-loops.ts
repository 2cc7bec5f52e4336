import type { Jtd } from '../schema/jtd.ts'
import { describeLoop } from '../schema/ref-loop.ts'
import { inOrder } from './in-order.ts'
import type { Origin } from './origin.ts'
import { rulesOf } from './rules.ts'
import { type Site, sitesOf } from './sites.ts'

/** Refuses refs and unions that lead back to themselves with no array or object between: judging would never end. */
export function checkLoops(root: Jtd, { refuse }: Origin): void {
  const { definitions = {} } = root
  const nextOf = (jtd: Jtd): Jtd[] => (jtd.ref === undefined ? (rulesOf(jtd).anyOf ?? []) : [definitions[jtd.ref]])
  inOrder(Object.values(definitions), nextOf, (loop) => {
    const refs = loop.filter(({ ref }) => ref !== undefined)
    const names = refs.map(({ ref }) => ref as string)
    const [{ path }]: Site[] = sitesOf(root, (jtd) => jtd === refs[0])
    const what = refs.length < loop.length ? '"anyOf" and its refs' : 'These refs'
    // The last ref names the definition that holds the first.
    const reason = `${what} form a loop that never reaches a value: ${describeLoop([...names.splice(-1), ...names])}`
    return refuse({ code: 'ref_loop', reason, path: [...path, 'ref'] })
  })
}
