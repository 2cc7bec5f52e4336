// A route as it is about to be written.
import type { Jtd } from '../../../runtime/schema/jtd.ts'

export type Direction = 'request' | 'reply'

/** A schema that a route names. */
export interface Use {
  direction: Direction
  /** The name that it would like. */
  name: string
  jtd: Jtd
}

export type Styles = Map<string, 'comma' | 'brackets'>

/** A body or reply. Each `helper` is an export of `unplugin-jtd/client`. */
export type Content =
  | { helper: 'json' | 'lines'; schema: Use; mediaType?: string }
  | { helper: 'form'; schema: Use; styles: Styles }
  | { helper: 'multipart'; schema: Use; files: string[]; optionalFiles: string[] }
  | { helper: 'events'; schema: Use }
  | { helper: 'raw'; mediaType: string }

export interface Route {
  name: string
  method: string
  path: string
  params?: Use
  query?: Use
  queryStyles: Styles
  headers?: Use
  body?: { content: Content; isOptional: boolean }
  responses: Map<string, Content | null>
  summary?: string
  description?: string
  tags: string[]
  deprecated: boolean
  /** Its own servers, where they are not the document's. */
  servers: string[]
}

export function usesOf({ params, query, headers, body, responses }: Route): Use[] {
  const contents = [body?.content, ...responses.values()]
  const schemas = contents.map((content) => (content && 'schema' in content ? content.schema : undefined))
  return [params, query, headers, ...schemas].filter((use) => use !== undefined)
}
