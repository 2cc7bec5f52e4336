import { execFileSync } from 'node:child_process'
import * as fs from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const CHECKOUT = join(import.meta.dirname, '../../..')

/**
 * Installs the hosts outside the checkout, and below them the fixture: a pnpm workspace that uses the packed package.
 * Set HOSTS_FOLDER to keep the hosts from one run to the next.
 */
export default async function install({ provide }) {
  const kept = process.env.HOSTS_FOLDER
  if (kept) fs.mkdirSync(kept, { recursive: true })
  const hosts = fs.realpathSync(kept ?? fs.mkdtempSync(join(tmpdir(), 'unplugin-jtd déjà vu ')))
  const run = fs.mkdtempSync(join(hosts, 'run-'))
  const remove = () => fs.promises.rm(kept ? run : hosts, { recursive: true, force: true, maxRetries: 3 })
  try {
    installHosts(hosts)
    installWorkspace(join(run, 'template'), hosts)
  } catch (error) {
    await remove()
    throw error
  }
  provide('folders', { hosts, run })
  return remove
}

function installHosts(hosts: string): void {
  const lock = (folder: string) => fs.readFileSync(join(folder, 'package-lock.json'), 'utf8')
  if (fs.existsSync(join(hosts, 'node_modules/.package-lock.json')) && lock(hosts) === lock(import.meta.dirname)) return
  for (const name of ['package.json', 'package-lock.json'])
    fs.cpSync(join(import.meta.dirname, name), join(hosts, name))
  npm(hosts, 'ci', '--prefer-offline', '--no-audit', '--no-fund')
}

function installWorkspace(workspace: string, hosts: string): void {
  fs.cpSync(join(CHECKOUT, 'test/hosts/fixtures/app'), join(workspace, 'app'), { recursive: true })
  fs.cpSync(join(CHECKOUT, 'test/hosts/fixtures/workspace'), workspace, { recursive: true })
  const [{ filename }] = JSON.parse(
    npm(CHECKOUT, 'pack', '--ignore-scripts', '--json', '--pack-destination', workspace),
  )
  fs.renameSync(join(workspace, filename), join(workspace, 'unplugin-jtd.tgz'))
  const flags = ['--no-frozen-lockfile', '--prefer-offline', '--store-dir', join(hosts, 'store')]
  node(workspace, join(hosts, 'node_modules/pnpm/bin/pnpm.cjs'), 'install', ...flags)
}

// By its script, since Windows cannot start npm without a shell.
const npm = (cwd: string, ...args: string[]) => node(cwd, process.env.npm_execpath as string, ...args)

function node(cwd: string, ...args: string[]): string {
  return execFileSync(process.execPath, args, { cwd, encoding: 'utf8', stdio: 'pipe' })
}
