import type { MemberPlace, Places } from './read/places.ts'

/** Something in a schema file that compiles, but is unlikely to do what its author meant. */
export interface SchemaWarning {
  /** The place and the reason, on one line. */
  message: string
  /** The cause and the likely fix, without the place. */
  reason: string
  filename: string
  /** From 1. */
  line: number
  /** From 1. */
  column: number
}

const UNION =
  '"metadata.union" is Ajv\'s own keyword, and nothing here checks it. Write "metadata": { "rules": { "anyOf": […] } }.'

export function unionWarnings(holders: Iterable<object>, places: Places): SchemaWarning[] {
  // YAML aliases lead to one place several times.
  const warnings = new Map<string, SchemaWarning>()
  for (const metadata of holders) {
    const { file, line, column } = (places.get(metadata, 'union') as MemberPlace).key
    const message = `${file.filename}:${line}:${column}: ${UNION}`
    warnings.set(message, { message, reason: UNION, filename: file.filename, line, column })
  }
  return [...warnings.values()]
}
