import { setImmediate } from 'node:timers/promises'

/** Those that ask a process to end. */
export const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

/**
 * Runs a step that has a temporary file. A signal waits for its synchronous work and for `cleanUp`, and then ends the
 * process. Keep the step short: only while nobody listens does a signal end a busy process at once.
 */
export async function withTidyInterruption(step: () => void | Promise<void>, cleanUp?: () => void): Promise<void> {
  const interrupt = (signal: NodeJS.Signals) => {
    cleanUp?.()
    process.kill(process.pid, signal)
  }
  for (const signal of SIGNALS) process.once(signal, interrupt)
  try {
    await step()
  } finally {
    cleanUp?.()
    // A signal that has come meanwhile is delivered when the event loop polls, as it does between these two.
    await setImmediate()
    await setImmediate()
    for (const signal of SIGNALS) process.off(signal, interrupt)
  }
}

/**
 * For a command that runs until it is stopped. Node drops a signal that comes just as its last listener is removed, so
 * this keeps one there from step to step.
 */
export function endOnSignals(): void {
  for (const signal of SIGNALS) process.once(signal, () => process.kill(process.pid, signal))
}
