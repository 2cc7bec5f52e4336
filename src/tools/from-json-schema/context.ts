import type { Jtd } from '../../../runtime/schema/jtd.ts'
import type { Parts } from './parts.ts'
import type { Source } from './source.ts'
import type { Warnings } from './warnings.ts'

/** What the conversion of one value's schemas needs from the whole. */
export interface Context {
  parts: Parts
  warnings: Warnings
  /** Converts the schemas that all apply to one item or property. */
  inner(sources: Source[]): Jtd
  /** The name of the definition that a schema becomes. */
  define(source: Source): string
  /** Has the schema's noted default made a rule, if it proves valid. */
  offerDefault(property: Jtd, at: Source): void
}
