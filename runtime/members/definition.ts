import { convertWithLinks } from '../json-schema/links.ts'
import type { Jtd } from '../schema/jtd.ts'
import { neverThrowing } from './never-throwing.ts'
import type { Checker, Parts } from './parts.ts'
import type { Schema } from './schema.ts'
import { makeSchemaObject } from './schema-object.ts'

/** A generated module's record of a definition. It names only those that it refers to, so a bundler can drop the rest. */
export interface Definition {
  name: string
  schema: Jtd
  uses?: () => Definition[]
}

/** The schema object of a definition. */
export function makeDefinition(
  definition: Definition,
  accepts: (value: unknown, depth: number) => boolean,
  parts: Parts & Pick<Checker, 'judge' | 'explain'>,
): Schema {
  let definitions: Jtd['definitions']
  const schema: Jtd = {
    // On demand, or a long chain of definitions would be slow to load.
    get definitions() {
      definitions ??= gather(definition)
      return definitions
    },
    ref: definition.name,
  }
  return makeSchemaObject(
    { ...parts, schema, is: neverThrowing(accepts) },
    { jsonSchemaLinks: convertWithLinks, ...parts },
  )
}

function gather(start: Definition): Jtd['definitions'] {
  const reached = new Set([start])
  for (const { uses } of reached) for (const used of uses?.() ?? []) reached.add(used)
  return Object.fromEntries([...reached].map(({ name, schema }) => [name, schema]))
}
