import { follow } from '../compile/follow.ts'
import { besideSchemas, inFolder } from '../compile/layouts.ts'
import { Outputs } from '../compile/outputs.ts'
import { runCommand } from '../compile/run-command.ts'
import { checkPattern, isFolder, rootOf, schemasAt } from '../compile/sources.ts'
import { endOnSignals } from '../interruption.ts'
import { printError, printMessage } from '../output.ts'

interface Flags {
  outDir?: string
  beside?: boolean
  importRuntime?: boolean
  watch?: boolean
  run?: boolean
}

export async function runCompile(operands: string[], flags: Flags): Promise<void> {
  const { outDir, beside = false, importRuntime = false, watch = false, run = false } = flags
  if (outDir === undefined && !beside) throw new Error('Say where to write the modules: --out-dir <dir>, or --beside.')
  const [patterns, command] = run ? splitOffCommand(operands) : [operands]
  for (const pattern of patterns) checkPattern(pattern, watch || beside)

  const roots = patterns.map(rootOf)
  const folders = roots.filter(isFolder)
  const layout = outDir === undefined ? besideSchemas(folders) : inFolder(outDir)
  const outputs = new Outputs(layout, { importRuntime, onlyChanges: watch || beside })
  const update = (consulted?: Set<string>) => outputs.update(patterns.flatMap(schemasAt), consulted)

  async function start(): Promise<void> {
    await (watch ? follow(roots, update, { persistent: !command }) : update())
    if (beside) (await import('../compile/direct-imports.ts')).refuseDirectImports(folders)
  }

  if (watch && !command) {
    endOnSignals()
    await start().catch(printError)
    printMessage('Watching for changes. Press Ctrl+C to stop.')
  } else {
    // A mistake must keep the command from running, since it may be a build.
    await start()
    if (command) process.exitCode = await runCommand(command)
  }
}

/** Commander drops the `--`, and hands over what follows it as further operands. */
function splitOffCommand(operands: string[]): [string[], string[]] {
  const command = process.argv.includes('--') ? process.argv.slice(process.argv.indexOf('--') + 1) : []
  if (command.length === 0 || command.length === operands.length) {
    throw new Error('--run needs schemas before "--", and a command after it.')
  }
  return [operands.slice(0, -command.length), command]
}
