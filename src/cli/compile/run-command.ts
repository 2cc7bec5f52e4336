import { constants } from 'node:os'
import { x } from 'tinyexec'
import { SIGNALS } from '../interruption.ts'
import { EXIT, explainSystemError } from '../output.ts'

/** Runs a command on this terminal, hands signals on to it, and gives its exit code. */
export function runCommand([name, ...args]: string[]): Promise<number> {
  // Node alone cannot start the `.cmd` file that npm makes for a tool on Windows.
  const child = x(name, args, { nodeOptions: { stdio: 'inherit' } }).process
  for (const signal of SIGNALS) process.on(signal, () => child?.kill(signal))
  return new Promise((resolve, reject) => {
    child?.on('error', (error) => reject(explainSystemError(error, `run ${name}`)))
    child?.on('exit', (code, signal) => resolve(signal ? 128 + constants.signals[signal] : (code ?? EXIT.failure)))
  })
}
