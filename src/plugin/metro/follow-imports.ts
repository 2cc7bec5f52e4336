import { existsSync, readFileSync, utimesSync } from 'node:fs'
import { ImportGraph } from '../../files/import-graph.ts'
import { keepTypes } from '../keep-types.ts'
import { logWarning } from '../log-warnings.ts'
import type { SchemaInputs } from './worker.ts'

/** Metro transforms a file again only when that file changes, so a schema is touched when one of its imports does. */
export function followImports(root: string): (inputs: SchemaInputs) => void {
  const graph = new ImportGraph()
  const touchDependents = (path: string) => graph.dependentsOf(path).forEach(touch)
  const isOneBuild = /^(?:export|bundle|build)\b/.test(process.argv[2] ?? '')
  const watcher = keepTypes(root, isOneBuild ? undefined : onlyEdits(touchDependents))
  return ({ path, imports }) => {
    graph.set(path, new Set(imports))
    for (const file of imports) watcher?.add(file)
  }
}

function touch(path: string): void {
  try {
    utimesSync(path, new Date(), new Date())
  } catch (error) {
    logWarning(`Restart Metro to update ${path}: ${(error as Error).message}`)
  }
}

/** A touch is a change too, and would go round a cycle of imports for ever. */
function onlyEdits(listener: (path: string) => void): (path: string) => void {
  const contents = new Map<string, string | undefined>()
  return (path) => {
    const content = existsSync(path) ? readFileSync(path, 'latin1') : undefined
    if (contents.has(path) && contents.get(path) === content) return
    contents.set(path, content)
    listener(path)
  }
}
