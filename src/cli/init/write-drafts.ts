import { chmodSync, chownSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { realPath } from '../../files/paths.ts'
import { temporaryIn } from '../../files/write-atomically.ts'
import { explaining } from '../output.ts'
import type { Setup } from './setup.ts'

/** Writes every file beside its target before any takes its place, so that a full disk changes nothing. */
export function writeDrafts({ root, drafts }: Setup): void {
  const files = [...drafts].map(([path, draft]) => {
    const target = realPath(resolve(root, path))
    return { path, draft, target, temporary: temporaryIn(dirname(target)) }
  })
  const staged: string[] = []
  try {
    for (const { path, draft, target, temporary } of files) {
      explaining(`write ${path}`, () => {
        mkdirSync(dirname(target), { recursive: true })
        staged.push(temporary)
        writeFileSync(temporary, draft.mark + draft.text, { mode: draft.isNew ? undefined : 0o600 })
        if (!draft.isNew) copyPermissions(target, temporary)
      })
    }
    for (const { path, target, temporary } of files) explaining(`write ${path}`, () => renameSync(temporary, target))
  } finally {
    for (const temporary of staged) rmSync(temporary, { force: true })
  }
}

function copyPermissions(from: string, to: string): void {
  const { mode, uid, gid } = statSync(from)
  try {
    chownSync(to, uid, gid)
  } catch {
    // Only root may give a file away.
  }
  chmodSync(to, mode)
}
