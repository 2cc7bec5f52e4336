import type { Jtd } from '../../../runtime/schema/jtd.ts'
import type { Converter } from '../from-json-schema/converter.ts'
import { unresolved } from '../from-json-schema/refs.ts'
import type { Source } from '../from-json-schema/source.ts'
import type { Losses } from './losses.ts'
import type { Direction, Use } from './route.ts'

/** What the conversion of one operation needs from the whole. */
export class Context {
  readonly converter: Converter
  readonly losses: Losses
  /** Many operations share a parameter or a reply, which is converted once. */
  readonly #schemas = new Map<Source, Jtd>()
  readonly #uses = { request: new Map<unknown, Use>(), reply: new Map<unknown, Use>() }

  constructor(converter: Converter, losses: Losses) {
    this.converter = converter
    this.losses = losses
  }

  /** The object that a place holds or refers to. If there is none, that is a loss. */
  follow(start: Source): Source | undefined {
    const seen = new Set<Source>()
    for (let source = start; !seen.has(source); ) {
      const ref = source.at('$ref')
      if (typeof ref.value !== 'string') return source
      seen.add(source)
      const target = this.converter.resolve(ref.value, source)
      if (!target) return this.losses.addGrave(ref, unresolved(ref.value))
      source = target
    }
    return this.losses.addGrave(start.at('$ref'), 'This "$ref" leads back to itself. It is left out')
  }

  /** The schema at a place. Where there is none, any value. */
  convert(source: Source): Jtd {
    const jtd = this.#schemas.get(source) ?? (source.value === undefined ? {} : this.converter.convert(source))
    this.#schemas.set(source, jtd)
    return jtd
  }

  /** The schema at the end of any refs. */
  resolve(start: Jtd): Jtd {
    let jtd = start
    while (jtd.ref !== undefined) jtd = this.converter.definition(jtd.ref).jtd
    return jtd
  }

  /** A schema for a route to name. Those with the same `origin` are one, under the first name. */
  named(direction: Direction, name: string, jtd: Jtd, origin: unknown = jtd): Use {
    const use = this.#uses[direction].get(origin) ?? { direction, name, jtd }
    this.#uses[direction].set(origin, use)
    return use
  }
}

export const textAt = ({ value }: Source): string | undefined =>
  typeof value === 'string' && value.trim() ? value.trim() : undefined
