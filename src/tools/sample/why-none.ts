import type { Node } from '../../../runtime/schema/node.ts'
import { formatPath, quote } from '../../../runtime/text/describe.ts'
import { requiredParts, type Sizes } from './sizes.ts'

/** Why a schema has no sample. Follows what is required, until it meets a rule, comes round or leads nowhere. */
export function whyNone(root: Node, sizes: Sizes, unmetAt: (node: Node) => Error | undefined): Error {
  const endless = (reason: string): Error => new Error(`The schema accepts no finite value: ${reason}`)
  const path: string[] = []
  const seen = new Set<string>()
  for (let node = root; ; ) {
    const unmet = unmetAt(node)
    if (unmet) return unmet
    if (node.form === 'ref') {
      if (seen.has(node.name)) {
        const fix = 'Make a property on the way optional or nullable, or let an array be empty.'
        return endless(`${quote(node.name)} requires itself at ${formatPath(path) || 'its items'}. ${fix}`)
      }
      seen.add(node.name)
    }
    const parts = requiredParts(node).filter((part) => sizes.of(part) === Infinity)
    if (!parts.length) return endless(`the "mapping" at ${formatPath(path) || 'the root'} is empty.`)
    const part = parts.find(unmetAt) ?? parts[0]
    if (node.form === 'properties') path.push(part.schemaPath.at(-1) as string)
    node = part
  }
}
