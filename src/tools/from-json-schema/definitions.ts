import { rulesOf } from '../../../runtime/rules/rules.ts'
import type { Jtd } from '../../../runtime/schema/jtd.ts'
import { Scope } from '../../compiler/names.ts'
import type { Source } from './source.ts'
import type { Warnings } from './warnings.ts'

export interface Definition {
  name: string
  sources: Source[]
  jtd: Jtd
}

/** Steps of a pointer that say nothing in a name. */
const FILLER = /^(\$defs|definitions|components|schemas?|properties|allOf|anyOf|oneOf|content|\w+\/.+|\d+)$/
const LIST_OF_NAMES = /^(\$defs|definitions|schemas)$/
const MAX_NAME_WORDS = 3

/** The definitions by the key of their sources, in the order in which they were asked for. */
export class Definitions extends Map<string, Definition> {
  readonly #names = new Scope()
  readonly byName = new Map<string, Definition>()
  /** Those that are still to be converted. */
  readonly pending: Definition[] = []

  /** Its schema is empty until it is converted. */
  ensure(key: string, sources: Source[], wanted?: string): Definition {
    const known = this.get(key)
    if (known) return known
    const definition = { name: this.#names.claim(wanted ?? nameOf(sources[sources.length - 1])), sources, jtd: {} }
    this.set(key, definition)
    this.byName.set(definition.name, definition)
    this.pending.push(definition)
    return definition
  }

  /** Empties one of the given definitions in each circle of refs and unions, which no validator could get out of. */
  breakLoops(among: Definition[], warnings: Warnings): void {
    const byName = new Map(among.map((definition) => [definition.name, definition]))
    const isOpen = new Map<Definition, boolean>()
    const stack: { definition: Definition; names: string[] }[] = []
    const enter = (definition: Definition): void => {
      isOpen.set(definition, true)
      stack.push({ definition, names: directRefs(definition.jtd) })
    }
    for (const start of among) {
      if (!isOpen.has(start)) enter(start)
      for (let top = stack.at(-1); top; top = stack.at(-1)) {
        const name = top.names.pop()
        const next = name === undefined ? undefined : byName.get(name)
        if (!next) {
          isOpen.set(top.definition, false)
          stack.pop()
        } else if (!isOpen.has(next)) enter(next)
        else if (isOpen.get(next)) {
          top.definition.jtd = {}
          top.names = []
          const message = 'This schema leads back to itself with no array or object between. Any value is accepted here'
          warnings.add('refLoop', top.definition.sources[0], message)
        }
      }
    }
  }
}

const directRefs = (jtd: Jtd): string[] =>
  jtd.ref === undefined ? (rulesOf(jtd).anyOf ?? []).flatMap(directRefs) : [jtd.ref]

export const isNamed = ({ parent }: Source): boolean => !!parent && LIST_OF_NAMES.test(parent.key)

/** A named schema keeps its name. Any other is named after the way to it. */
function nameOf(source: Source): string {
  const { key, path, document } = source
  if (isNamed(source)) return key
  const words = path.filter((step) => !FILLER.test(step))
  return words.slice(-MAX_NAME_WORDS).join('_') || document.name
}
