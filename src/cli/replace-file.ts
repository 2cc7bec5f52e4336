import { closeSync, createReadStream, existsSync, openSync, rmSync, type Stats, writeFileSync } from 'node:fs'
import { chmod, chown, mkdir, rename, writeFile } from 'node:fs/promises'
import { dirname } from 'node:path'
import { foldersUpFrom } from '../files/paths.ts'
import { temporaryIn } from '../files/write-atomically.ts'
import { withTidyInterruption } from './interruption.ts'

const COPIED_BYTES = 2 ** 20

/**
 * Replaces a file in one step, once all the pieces are made. Until then they gather in a file that has no name, so
 * nothing is left behind however the process ends.
 */
export async function replaceFile(
  path: string,
  pieces: Iterable<string> | AsyncIterable<string>,
  existing?: Stats,
): Promise<void> {
  const draftPath = temporaryIn(foldersUpFrom(dirname(path)).find(existsSync) as string)
  let draft = -1
  await withTidyInterruption(() => {
    draft = openSync(draftPath, 'wx+', 0o600)
    rmSync(draftPath)
  })
  try {
    for await (const piece of pieces) writeFileSync(draft, piece)
  } catch (error) {
    closeSync(draft)
    throw error
  }
  await publish(createReadStream('', { fd: draft, start: 0, highWaterMark: COPIED_BYTES }), path, existing)
}

async function publish(content: AsyncIterable<Uint8Array>, path: string, existing?: Stats): Promise<void> {
  await mkdir(dirname(path), { recursive: true })
  const temporary = temporaryIn(dirname(path))
  const copyAndRename = async () => {
    // A private file, such as settings with a password, stays private throughout.
    writeFileSync(temporary, '', { mode: existing ? 0o600 : undefined })
    // This flag creates nothing, so the file cannot come back after it has been cleaned up.
    await writeFile(temporary, content, { flag: 'r+' })
    if (existing) {
      // Only root may give a file away, but anyone may keep a group that they are in.
      await chown(temporary, existing.uid, existing.gid)
        .catch(() => chown(temporary, -1, existing.gid))
        .catch(() => {})
      await chmod(temporary, existing.mode)
    }
    await rename(temporary, path)
  }
  await withTidyInterruption(copyAndRename, () => rmSync(temporary, { force: true }))
}
