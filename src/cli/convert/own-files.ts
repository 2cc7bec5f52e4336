// The output is the user's own source. A checksum in each file tells whether they have changed it since.
import { createHash } from 'node:crypto'
import { lstatSync, readFileSync } from 'node:fs'
import { displayPath } from '../../files/paths.ts'
import { explainSystemError } from '../output.ts'

const LEAD = 'Written by unplugin-jtd convert, checksum '
const DIGITS = 16
const CHECKSUM = new RegExp(`(?<=${LEAD})[\\da-f]{${DIGITS}}`)

/** To stand in each file, before any text from the document. `planFile` fills in its checksum. */
export const MARK = LEAD + '0'.repeat(DIGITS)

/** What is to become of a file. An edited one is `kept` if the document gives the same text as before the edit. */
export interface Plan {
  path: string
  text: string
  action: 'written' | 'unchanged' | 'kept'
}

/** A checkout on Windows may change the line ends. */
const checksumOf = (text: string): string =>
  createHash('sha256').update(text.replace(CHECKSUM, '').replaceAll('\r\n', '\n')).digest('hex').slice(0, DIGITS)

/** Throws if writing the text would lose someone's work. */
export function planFile(path: string, marked: string): Plan {
  const checksum = checksumOf(marked)
  const text = marked.replace(CHECKSUM, checksum)
  const current = readCurrent(path)
  if (current === undefined) return { path, text, action: 'written' }
  const stated = CHECKSUM.exec(current)?.[0]
  const isEdited = stated !== checksumOf(current)
  if (stated === checksum) return { path, text, action: isEdited ? 'kept' : 'unchanged' }
  if (!isEdited) return { path, text, action: 'written' }
  const cause = stated ? 'has been edited since this command wrote it' : 'was not written by this command'
  throw new Error(`${displayPath(path)} ${cause}, so nothing was changed. Move it, or choose another --out-dir.`)
}

/** A link or a folder is never ours, and reads as text without a mark. */
function readCurrent(path: string): string | undefined {
  try {
    const stats = lstatSync(path, { throwIfNoEntry: false })
    return stats && (stats.isFile() ? readFileSync(path, 'utf8') : '')
  } catch (error) {
    throw explainSystemError(error, `read ${displayPath(path)}`)
  }
}
