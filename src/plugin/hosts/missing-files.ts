import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/**
 * Rolldown cannot watch a file that does not exist, and watching the folder above may take in the build's own output.
 * So missing files are polled, and Rolldown watches a temporary file that changes when one appears.
 */
export class MissingFiles {
  readonly #awaited = new Set<string>()
  readonly #onAppear: (path: string) => void
  #polling: { signal: string; stop: () => void } | undefined

  constructor(onAppear: (path: string) => void) {
    this.#onAppear = onAppear
  }

  /** Adds a file to a build's watch list, whether or not it exists. */
  watch(context: { addWatchFile(path: string): void; meta: { watchMode: boolean } }, path: string): void {
    context.addWatchFile(path)
    if (!context.meta.watchMode || existsSync(path)) return
    this.#awaited.add(path)
    this.#polling ??= this.#start()
    context.addWatchFile(this.#polling.signal)
  }

  close(): void {
    this.#polling?.stop()
    this.#polling = undefined
  }

  #start() {
    const folder = mkdtempSync(join(tmpdir(), 'unplugin-jtd-watch-'))
    const signal = join(folder, 'signal')
    writeFileSync(signal, '')
    const timer = setInterval(() => {
      for (const path of [...this.#awaited].filter((path) => existsSync(path))) {
        this.#awaited.delete(path)
        this.#onAppear(path)
        if (existsSync(folder)) writeFileSync(signal, path)
      }
    }, 250).unref()
    const stop = () => {
      clearInterval(timer)
      process.off('exit', stop)
      rmSync(folder, { recursive: true, force: true })
    }
    process.on('exit', stop)
    return { signal, stop }
  }
}
