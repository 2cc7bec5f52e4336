// Walks over a plain schema whose rules are still to be checked, and so cannot be lowered.
import { GROUPS, type Jtd } from '../schema/jtd.ts'
import { rulesOf } from './rules.ts'

/** A schema, and where it stands in the root. */
export interface Site {
  jtd: Jtd
  path: string[]
  /** Whether it is an optional property. */
  isOptional: boolean
}

export const pathToRule = ({ path }: Site, ...rest: string[]): string[] => [...path, 'metadata', 'rules', ...rest]

/** The schemas that pass the test, among the root and all that is written inside it. */
export function sitesOf(root: Jtd, test: (jtd: Jtd) => unknown): Site[] {
  const sites: Site[] = []
  const path: string[] = []
  const visit = (jtd: Jtd, ...steps: string[]): void => {
    path.push(...steps)
    if (test(jtd)) sites.push({ jtd, path: [...path], isOptional: steps[0] === 'optionalProperties' })
    for (const keyword of ['elements', 'values'] as const) if (jtd[keyword]) visit(jtd[keyword], keyword)
    for (const keyword of GROUPS) {
      for (const [name, part] of Object.entries(jtd[keyword] ?? {})) visit(part, keyword, name)
    }
    for (const [index, choice] of rulesOf(jtd).anyOf?.entries() ?? []) {
      visit(choice, 'metadata', 'rules', 'anyOf', `${index}`)
    }
    path.length -= steps.length
  }
  visit(root)
  return sites
}

/** The names of the definitions that the root, or anything written inside it, refers to. */
export const refsIn = (root: Jtd): string[] =>
  sitesOf(root, ({ ref }) => ref !== undefined).map(({ jtd }) => jtd.ref as string)

/** Folds a chain of refs from its end back to a given schema, each link once. The refs must not form a loop. */
export function alongRefs<T>({ definitions = {} }: Jtd, fold: (jtd: Jtd, further?: T) => T): (jtd: Jtd) => T {
  const known = new Map<Jtd, T>()
  return (start) => {
    const chain: Jtd[] = []
    let jtd: Jtd | undefined = start
    for (; jtd && !known.has(jtd); jtd = jtd.ref === undefined ? undefined : definitions[jtd.ref]) chain.push(jtd)
    let value = jtd && known.get(jtd)
    for (const link of chain.reverse()) {
      value = fold(link, value)
      known.set(link, value)
    }
    return value as T
  }
}

/** Gives the schema at the end of any refs. */
export const endsIn = (root: Jtd): ((jtd: Jtd) => Jtd) => alongRefs<Jtd>(root, (jtd, end) => end ?? jtd)
