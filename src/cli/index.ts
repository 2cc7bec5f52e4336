#!/usr/bin/env node
import { createRequire } from 'node:module'
import { Command, CommanderError } from 'commander'
import { addTypesCommand } from './commands/types.ts'
import { EXIT, printError } from './output.ts'

const { version } = createRequire(import.meta.url)('unplugin-jtd/package.json') as { version: string }

const program = new Command('unplugin-jtd')
  .description('Work with JSON Type Definition (RFC 8927) schemas without a bundler.')
  .version(version)
  .showHelpAfterError('Add --help for usage.')
  .addHelpText('after', '\nExample:\n  unplugin-jtd types src')
  // Commander exits with 1 on bad usage, which here means stale types.
  .exitOverride()

addTypesCommand(program)

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader that has seen enough, such as `head`, is no failure.
  if (error.code !== 'EPIPE') {
    printError(error)
    process.exitCode = EXIT.failure
  }
  process.exit()
})

try {
  await program.parseAsync()
} catch (error) {
  const isReported = error instanceof CommanderError
  if (!isReported) printError(error)
  process.exitCode = isReported && error.exitCode === 0 ? EXIT.success : EXIT.failure
}
