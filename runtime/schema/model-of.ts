import type { Jtd } from './jtd.ts'
import { lower, type Unite } from './lower.ts'
import type { Node } from './node.ts'

export const uniteKey: unique symbol = /* @__PURE__ */ Symbol.for('~jtd.unite')

/** What holds a plain schema: a schema object or a checker. If the schema has unions, it knows how to lower them. */
export interface Holder {
  readonly schema: Jtd
  readonly [uniteKey]?: Unite
}

/** A schema object, or the plain schema that it holds. */
export type SchemaLike = { readonly schema: Jtd } | Jtd

const models = /* @__PURE__ */ new WeakMap<object, Node>()

/** Lowers a holder's schema, once. */
export function modelOf(holder: Holder): Node {
  if (!models.has(holder)) models.set(holder, lower(holder.schema, holder[uniteKey]))
  return models.get(holder) as Node
}
