import * as fs from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { onTestFinished } from 'vitest'
import { eventually, PATIENCE, start } from './process.ts'

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url))

/** Contents by path. Anything but text and bytes is saved as JSON. */
export type Files = Record<string, string | Uint8Array | object>

/** A temporary folder outside the checkout, removed when the test ends. Or else a given folder, which stays. */
export class Folder {
  readonly root: string

  constructor(kept?: string) {
    this.root = kept || fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'unplugin-jtd-')))
    if (!kept) onTestFinished(() => fs.rmSync(this.root, { recursive: true, force: true, maxRetries: 3 }))
  }

  path(file: string): string {
    return join(this.root, file)
  }

  write(files: Files): this {
    for (const [file, content] of Object.entries(files)) {
      const isRaw = typeof content === 'string' || content instanceof Uint8Array
      fs.mkdirSync(dirname(this.path(file)), { recursive: true })
      fs.writeFileSync(this.path(file), isRaw ? content : JSON.stringify(content, null, 2))
    }
    return this
  }

  /** Copies a file or folder of the checkout into this one. */
  copy(source: string, target = '.'): this {
    fs.cpSync(join(CHECKOUT, source), this.path(target), { recursive: true })
    return this
  }

  read(file: string): string {
    return fs.readFileSync(this.path(file), 'utf8')
  }

  has(file: string): boolean {
    return fs.existsSync(this.path(file))
  }

  list(folder: string): string[] {
    return fs.readdirSync(this.path(folder)).sort()
  }

  remove(file: string): void {
    fs.rmSync(this.path(file), { recursive: true })
  }

  /** Saves files until a watcher reacts, since no bundler says when its watcher has begun to listen. */
  async saveUntil(files: Files, assertions: () => unknown): Promise<void> {
    // The wait doubles, so that on a busy machine a slow rebuild is not started over for ever.
    for (let wait = 4000; ; wait *= 2) {
      this.write(files)
      try {
        await eventually(assertions, wait)
        return
      } catch (error) {
        if (wait >= PATIENCE) throw error
      }
    }
  }

  /** Starts a tool from the folder's `node_modules/.bin`, or else from PATH. */
  start(tool: string, ...args: string[]) {
    const local = `node_modules/.bin/${tool}`
    return this.has(local)
      ? start(process.execPath, [this.path(local), ...args], this.root)
      : start(tool, args, this.root)
  }

  run(tool: string, ...args: string[]) {
    return this.start(tool, ...args).finished
  }
}

/** A user's project with the built package installed as a copy, and the checkout's tools linked beside it. */
export function createProject(files: Files = {}): Folder {
  const project = new Folder()
    .copy('dist', 'node_modules/unplugin-jtd/dist')
    .copy('package.json', 'node_modules/unplugin-jtd/package.json')
  fs.mkdirSync(project.path('node_modules/.bin'))
  for (const folder of ['node_modules', 'node_modules/.bin']) {
    for (const name of fs.readdirSync(join(CHECKOUT, folder)).filter((name) => !name.startsWith('.'))) {
      fs.symlinkSync(join(CHECKOUT, folder, name), project.path(`${folder}/${name}`))
    }
  }
  const cli = project.path('node_modules/unplugin-jtd/dist/src/cli/index.js')
  fs.chmodSync(cli, 0o755)
  fs.symlinkSync(cli, project.path('node_modules/.bin/unplugin-jtd'))
  return project.write({ 'package.json': { private: true, type: 'module' }, ...files })
}

/** For the command line: the package is a link to the checkout, which takes no time to set up, and no tool is installed. */
export function createLinkedProject(files: Files = {}): Folder {
  const project = new Folder()
  fs.mkdirSync(project.path('node_modules/.bin'), { recursive: true })
  fs.symlinkSync(CHECKOUT, project.path('node_modules/unplugin-jtd'), 'junction')
  fs.symlinkSync(join(CHECKOUT, 'dist/src/cli/index.js'), project.path('node_modules/.bin/unplugin-jtd'))
  return project.write({ 'package.json': { private: true, type: 'module' }, ...files })
}
