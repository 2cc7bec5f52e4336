import { takesText } from '../convert/from-text.ts'
import { lower } from '../schema/lower.ts'
import { modelOf, type SchemaLike } from '../schema/model-of.ts'
import { isLeaf, type Node } from '../schema/node.ts'
import { resolve } from '../schema/resolve.ts'
import { uniting } from './unite.ts'

/** The model for `coerce` and `strip`. A plain schema is lowered each time, since its owner may change it. */
export function looseModelOf(source: SchemaLike): Node {
  return 'schema' in source ? modelOf(source) : lower(source, uniteByKind)
}

/** A plain schema brings no validator, so an array or object is mapped only if a single choice takes its kind. */
const uniteByKind = /* @__PURE__ */ uniting((union) => ({
  map(value, depth, visit) {
    const leaves = union.choices().filter((choice) => isLeaf(resolve(choice)))
    if (typeof value === 'string') {
      for (const choice of leaves) {
        const result = visit(choice, value, '', depth)
        if (result !== value || takesText(choice, value)) return result
      }
      return value
    }
    const fits = union.choices().filter((choice) => {
      const node = resolve(choice)
      return node.form === 'empty' || (!isLeaf(node) && (node.form === 'elements') === Array.isArray(value))
    })
    return fits.length === 1 ? visit(fits[0], value, '', depth) : value
  },
}))
