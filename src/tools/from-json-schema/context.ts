import type { Jtd } from '../../../runtime/schema/jtd.ts'
import type { Parts } from './parts.ts'
import type { Source } from './source.ts'
import type { Warnings } from './warnings.ts'

/** How schemas are read, where there is a choice. */
export interface Reading {
  /**
   * For the contract of an API, as its authors mean it: `properties` implies an object, `nullable` always admits null,
   * a `discriminator` tells schemas apart, a closed object admits what `allOf` adds, and a `default` only says what the
   * other side assumes.
   */
  isForApi?: boolean
  /** Whether 64-bit integers become `bigint`. */
  hasBigints?: boolean
  /** Keywords to leave out, without a warning. */
  ignored?: ReadonlySet<string>
}

/** What the conversion of one value's schemas needs from the whole. */
export interface Context extends Reading {
  parts: Parts
  warnings: Warnings
  /** Converts the schemas that all apply to one item or property. */
  inner(sources: Source[]): Jtd
  /** What a `$ref` at this place names. */
  resolve(ref: string, from: Source): Source | undefined
  /** The name of the definition that a schema becomes. */
  define(source: Source): string
  /** Has the schema's noted default made a rule, if it proves valid. */
  offerDefault(property: Jtd, at: Source): void
}
