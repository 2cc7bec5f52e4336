import { getSystemErrorMap } from 'node:util'
import { stringifyJson } from '../../runtime/json/stringify-json.ts'
import { writeWhole } from './standard-streams.ts'
import { clearProgress, paint, printable } from './terminal.ts'

/** Exit codes: `rejected` is a check that ran and said no, `failure` is anything else that went wrong. */
export const EXIT = { success: 0, rejected: 1, failure: 2 } as const

/** Writes text to standard output, whole, and says whether anyone still reads it. */
export function writeOutput(text: string): boolean {
  try {
    writeWhole(process.stdout, text)
    return true
  } catch (error) {
    // A reader that has seen enough, such as `head`, is no failure.
    if ((error as NodeJS.ErrnoException).code === 'EPIPE') return false
    throw explainSystemError(error, 'write to standard output')
  }
}

/** Prints a line of a command's result, on standard output. */
export function printResult(line: string): void {
  writeOutput(`${printable(line)}\n`)
}

/** Prints a message for a person, on standard error. */
export function printMessage(message: string): void {
  printLabelled('', message)
}

/** Prints a remark that does not stop the command. */
export function printWarning(message: string): void {
  printLabelled(paint(process.stderr, 'yellow', 'warning: '), message)
}

/** Prints an error without its stack. */
export function printError(error: unknown): void {
  printLabelled(paint(process.stderr, 'red', 'error: '), error instanceof Error ? error.message : String(error))
}

function printLabelled(label: string, message: string): void {
  clearProgress()
  try {
    writeWhole(process.stderr, `${label}${printable(message)}\n`)
  } catch {
    // With nobody left to read the messages, the result and the exit code still count.
  }
}

/** JSON text with exact numbers that is safe on a terminal. */
export function jsonText(value: unknown, indent = 0): string {
  return printable(stringifyJson(value, { indent }))
}

/** `1 file`, `2 files`. */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`
}

/** An error of the file system in plain words, after what was being done. Any other error comes back as it is. */
export function explainSystemError(error: unknown, action: string): unknown {
  const [, reason] = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0) ?? []
  return reason ? new Error(`Cannot ${action}: ${reason}.`, { cause: error }) : error
}

/** Runs a step on the file system, and throws its error in such words. */
export function explaining(action: string, step: () => void): void {
  try {
    step()
  } catch (error) {
    throw explainSystemError(error, action)
  }
}
