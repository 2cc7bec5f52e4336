import { pathToFileURL } from 'node:url'
import type { CompileResult } from '../compiler/index.ts'

/** A module with its map inside it, for hosts that take no separate one. */
export function withInlineMap({ code, map }: Pick<CompileResult, 'code' | 'map'>): string {
  const json = JSON.stringify({ ...map, sources: map.sources.map((path) => path && pathToFileURL(path).href) })
  return `${code}//# sourceMappingURL=data:application/json;base64,${Buffer.from(json).toString('base64')}\n`
}
