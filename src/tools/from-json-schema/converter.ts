import type { Jtd } from '../../../runtime/schema/jtd.ts'
import { withMetadata } from './build.ts'
import type { Context, Reading } from './context.ts'
import { convertValue } from './convert-value.ts'
import { type Offers, settleDefaults } from './defaults.ts'
import { type Definition, Definitions } from './definitions.ts'
import { notesOf } from './notes.ts'
import { Parts } from './parts.ts'
import { type LoadDocument, Refs } from './refs.ts'
import type { SchemaDocument, Source } from './source.ts'
import { type Warning, Warnings } from './warnings.ts'

export interface ConverterOptions extends Reading {
  /** Reads the other documents that refs name. Without it, such a ref is left out with a warning. */
  load?: LoadDocument
}

/** A schema of more parts than this is written in place once. Where merging needs it again, it is a definition. */
const MAX_COPIED_SIZE = 40
/** Deeper schemas become definitions, which keeps within the stack and the compiler's limit. */
const MAX_INLINE_DEPTH = 32
/** Recursive schemas can combine in exponentially many ways. This many are followed, and more for a larger input. */
const COMBINATIONS = { atLeast: 2000, forEachSchema: 4 }

/** Converts any number of JSON Schemas to JTD with rules, against one set of definitions. It does no I/O. */
export class Converter {
  readonly #warnings = new Warnings()
  readonly #definitions = new Definitions()
  readonly #refs: Refs
  readonly #context: Context
  readonly #offers: Offers = new Map()
  readonly #ids = new Map<Source, number>()
  /** Undefined while the conversion is under way. */
  readonly #converted = new Map<string, { jtd: Jtd; size: number } | undefined>()
  #combinations = 0
  #written = 0
  #depth = 0

  constructor({ load, ...reading }: ConverterOptions = {}) {
    this.#refs = new Refs(load)
    this.#context = {
      ...reading,
      parts: new Parts(this.#refs, this.#warnings, reading),
      warnings: this.#warnings,
      inner: (sources) => this.#inner(sources),
      resolve: (ref, from) => this.resolve(ref, from),
      define: (source) => this.define(source),
      offerDefault: (property, at) => this.#offers.set(property, at),
    }
  }

  /** The root of a document. `at` leads from there to its schemas. */
  open(document: SchemaDocument): Source {
    return this.#refs.open(document)
  }

  /** What a `$ref` at this place names. */
  resolve(ref: string, from: Source): Source | undefined {
    return this.#refs.resolve(ref, from)
  }

  /** Makes the schema a definition, and gives its name. The first to ask for a name gets it. */
  define(source: Source, name?: string): string {
    return this.#definitions.ensure(this.#keyOf([source]), [source], name).name
  }

  /** The name of the schema's definition, if it has one so far. */
  nameOf(source: Source): string | undefined {
    return this.#definitions.get(this.#keyOf([source]))?.name
  }

  /** The schema as JTD that refers to the definitions. It gets its defaults in `finish`, and may share parts with others. */
  convert(source: Source): Jtd {
    return this.#inner([source])
  }

  /** A definition that has been asked for, converted. So are all that it refers to. */
  definition(name: string): Definition {
    this.#convertPending()
    return this.#definitions.byName.get(name) as Definition
  }

  /** Converts all that was defined or referred to. Call it once, last. */
  finish(): { definitions: Record<string, Jtd>; warnings: Warning[] } {
    this.#convertPending()
    const definitions = Object.fromEntries([...this.#definitions.values()].map(({ name, jtd }) => [name, jtd]))
    settleDefaults(this.#offers, definitions, this.#warnings)
    return { definitions, warnings: this.#warnings.all }
  }

  #convertPending(): void {
    const { pending } = this.#definitions
    if (!pending.length) return
    // The loop also meets the definitions that it adds.
    for (const definition of pending) definition.jtd = convertValue(definition.sources, this.#context)
    this.#definitions.breakLoops(pending.splice(0), this.#warnings)
  }

  #inner(all: Source[]): Jtd {
    if (!all.length) return {}
    const sources = this.#affordable(all)
    const key = this.#keyOf(sources)
    const known = this.#converted.get(key)
    const isDefined = this.#definitions.has(key)
    if (!isDefined && known && known.size <= MAX_COPIED_SIZE) {
      this.#written += known.size
      return known.jtd
    }
    const before = this.#written++
    if (isDefined || this.#converted.has(key) || this.#depth >= MAX_INLINE_DEPTH) {
      return withMetadata({ ref: this.#definitions.ensure(key, sources).name }, notesOf(sources, this.#context))
    }
    this.#converted.set(key, undefined)
    this.#depth++
    const jtd = convertValue(sources, this.#context)
    this.#depth--
    this.#converted.set(key, { jtd, size: this.#written - before })
    return jtd
  }

  /** Each source once. When combinations run out, only the last. */
  #affordable(all: Source[]): Source[] {
    const sources = [...new Set(all)]
    if (sources.length === 1 || this.#converted.has(this.#keyOf(sources))) return sources
    const limit = COMBINATIONS.atLeast + COMBINATIONS.forEachSchema * this.#context.parts.size
    if (this.#combinations < limit) {
      this.#combinations++
      return sources
    }
    for (const source of sources.slice(0, -1)) {
      this.#warnings.add('tooComplex', source, 'This schema is merged with others in too many ways. Some leave it out')
    }
    return sources.slice(-1)
  }

  #keyOf(sources: Source[]): string {
    for (const source of sources) if (!this.#ids.has(source)) this.#ids.set(source, this.#ids.size)
    return sources.map((source) => this.#ids.get(source)).join()
  }
}
