import { mkdirSync } from 'node:fs'
import { dirname } from 'node:path'
import { displayPath } from '../files/paths.ts'
import { writeAtomically } from '../files/write-atomically.ts'
import { explaining } from './output.ts'

/** Writes a file that a command generates, and makes its folder if need be. */
export function writeGenerated(path: string, content: string): void {
  explaining(`write ${displayPath(path)}`, () => {
    mkdirSync(dirname(path), { recursive: true })
    writeAtomically(path, content)
  })
}
