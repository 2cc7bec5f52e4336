import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { type Browser, chromium, type Page } from 'playwright-core'
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest'
import { eventually } from './process.ts'
import type { Folder } from './project.ts'

const executablePath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => join(folder, name)))
  .find((path) => existsSync(path))

/** Whether to skip browser tests. In CI they run regardless, and fail without Chromium. */
export const skipsBrowser = !executablePath && process.env.CI !== 'true'

if (skipsBrowser) process.stderr.write('Skipping the browser tests: there is no chromium on PATH.\n')

/** Keeps one Chromium for the enclosing suite, and returns a function that opens a URL in a fresh page. */
export function useBrowser(): (url: string) => Promise<Page> {
  let browser: Browser | undefined
  beforeAll(async () => {
    if (!executablePath) throw new Error('CI runs every test, but there is no chromium on PATH.')
    browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] })
  })
  afterAll(() => browser?.close())
  return async (url) => {
    const page = await (browser as Browser).newPage()
    onTestFinished(() => page.close())
    await page.goto(url)
    return page
  }
}

/** Starts `vite dev` or `vite preview` on a free port. */
export async function serve(project: Folder, command: 'dev' | 'preview', ...args: string[]) {
  const { printed } = project.start('vite', command, '--host', '127.0.0.1', '--port', '0', ...args)
  const url = await eventually(() => {
    expect(printed.output).toMatch(/Local: +http\S+\n/)
    return printed.output.match(/Local: +(http\S+)/)?.[1] as string
  })
  return { url, printed }
}
