import { randomUUID } from 'node:crypto'
import { renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

/** A path for a file that is to be renamed, hidden from watchers and from the search for schemas. */
export const temporaryIn = (folder: string): string => join(folder, `.${randomUUID()}.tmp`)

/** Replaces a file in one step, so that an editor or `tsc --watch` never reads half of it. */
export function writeAtomically(path: string, content: string): void {
  const temporary = temporaryIn(dirname(path))
  try {
    writeFileSync(temporary, content)
    renameSync(temporary, path)
  } finally {
    rmSync(temporary, { force: true })
  }
}
