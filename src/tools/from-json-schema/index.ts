import type { Jtd } from '../../../runtime/schema/jtd.ts'
import { Converter, type ConverterOptions } from './converter.ts'
import { namedSchemas, type SchemaDocument } from './source.ts'
import type { Warning } from './warnings.ts'

/** A whole document as one JTD schema with rules. It keeps the schemas that the document names, used or not. */
export function fromJsonSchema(
  document: SchemaDocument,
  options?: ConverterOptions,
): { schema: Jtd; warnings: Warning[] } {
  const converter = new Converter(options)
  const root = converter.open(document)
  for (const source of namedSchemas(root)) converter.define(source)
  const inline = converter.convert(root)
  const { definitions, warnings } = converter.finish()
  // JTD cannot refer to the root, so a root that `#` names is a definition.
  const ref = converter.nameOf(root)
  const schema = ref === undefined ? inline : { ref }
  return { schema: Object.keys(definitions).length ? { ...schema, definitions } : schema, warnings }
}
