import type { Job, Outcome } from './jobs.ts'

const LIMIT_SECONDS = 2

/**
 * Returns a function that runs jobs in a worker, and reports only the latest. A short path can take hours, which on
 * the page's own thread would cost the user their edits.
 */
export function createRunner(report: (outcome: Outcome) => void): (job: Job) => void {
  let worker: Worker | undefined
  let watchdog: ReturnType<typeof setTimeout> | undefined
  let isBusy = false
  let next: Job | undefined

  function startWorker(): Worker {
    const started = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' })
    started.onerror = () => abandon('The worker failed')
    started.onmessage = ({ data }: MessageEvent<Outcome | 'started'>) => {
      if (data !== 'started') return finish(data)
      watchdog = setTimeout(abandon, LIMIT_SECONDS * 1000, `Stopped after ${LIMIT_SECONDS} seconds`)
    }
    return started
  }

  function abandon(summary: string): void {
    worker?.terminate()
    worker = undefined
    finish({ summary, problems: [] })
  }

  function finish(outcome: Outcome): void {
    clearTimeout(watchdog)
    isBusy = false
    if (next) run(next)
    else report(outcome)
  }

  function run(job: Job): void {
    next = isBusy ? job : undefined
    if (isBusy) return
    isBusy = true
    worker ??= startWorker()
    worker.postMessage(job)
  }

  return run
}
