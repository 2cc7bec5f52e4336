/** Exit codes: `rejected` is a check that ran and said no, `failure` is anything else that went wrong. */
export const EXIT = { success: 0, rejected: 1, failure: 2 } as const

/** Prints a line of a command's result, on standard output. */
export function printResult(line: string): void {
  process.stdout.write(`${line}\n`)
}

/** Prints a message for a person, on standard error. */
export function printMessage(message: string): void {
  process.stderr.write(`${message}\n`)
}

/** Prints an error without its stack. */
export function printError(error: unknown): void {
  printMessage(`error: ${error instanceof Error ? error.message : String(error)}`)
}
