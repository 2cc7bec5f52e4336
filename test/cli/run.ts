import { join } from 'node:path'
import { start } from '../support/process.ts'
import { CHECKOUT, Folder } from '../support/project.ts'

export const CLI = join(CHECKOUT, 'dist/src/cli/index.js')

/** The same for a shell. */
export const COMMAND = `'${process.execPath}' '${CLI}'`

/** A folder with these files, and the built command line to run in it. Arguments are split at spaces. */
export function createCli(files = {}) {
  const folder = new Folder().write(files)
  const launch = (args) =>
    start(process.execPath, [CLI, ...(Array.isArray(args) ? args : args.split(' '))], folder.root)
  const run = (args, input = '') => {
    const { child, finished } = launch(args)
    child.stdin.on('error', () => {}).end(input)
    return finished
  }
  return { folder, launch, run }
}
