import { once } from 'node:events'
import { createServer } from 'node:http'
import type { Page } from 'playwright-core'
import { beforeAll, describe, expect, test, vi } from 'vitest'
import { skipsBrowser, useBrowser } from '../../support/browser.ts'
import { eventually, type Printed, succeed } from '../../support/process.ts'
import { NUMERIC_ID } from '../../support/schemas.ts'
import { CHAIN, expectToFollowImports } from '../follows-imports.ts'
import { current, HOSTS, PRINTS, pinned, Workspace } from './workspace.ts'

const shown = async (page: Page, id: string) => JSON.parse((await page.locator(`#${id}`).textContent()) ?? '')

function urlOf(printed: Printed): Promise<string> {
  return eventually(() => {
    expect(printed.output).toMatch(/Local: +http\S+\n/)
    return printed.output.match(/Local: +(http\S+)/)?.[1] as string
  })
}

// `next dev` asks the registry for newer versions of itself, and has no setting against that.
beforeAll(async () => {
  const registry = createServer((_request, response) => response.writeHead(404).end()).listen(0, '127.0.0.1')
  await once(registry, 'listening')
  vi.stubEnv('npm_config_registry', `http://127.0.0.1:${registry.address().port}`)
  return () => void registry.close()
})

describe.skipIf(skipsBrowser)('in Chromium', () => {
  const open = useBrowser()

  describe.each([
    ['7', pinned('vite')],
    ['8', current('vite')],
  ])('Vite %s', (_version, vite) => {
    const createSite = (files) =>
      new Workspace({
        'vite.config.js': "import jtd from 'unplugin-jtd/vite'; export default { plugins: [jtd()] }",
        'index.html':
          '<output id="page"></output><output id="worker"></output><script type="module" src="/page.js"></script>',
        ...files,
      })
    const serve = (site: Workspace, command: string) =>
      site.start('node', vite, command, '--host', '127.0.0.1', '--port', '0').printed

    test.each(['dev', 'preview'])('%s serves the workspace to a page and a worker', async (command) => {
      const site = createSite({
        'worker.js': "import { everything } from './src/everything.js'; postMessage(everything)",
        'page.js': `import { everything } from './src/everything.js'
          const show = (id, value) => { document.getElementById(id).textContent = JSON.stringify(value) }
          show('page', everything)
          new Worker(new URL('./worker.js', import.meta.url), { type: 'module' }).onmessage = ({ data }) => show('worker', data)`,
      })
      if (command === 'preview') await succeed(site.run('node', vite, 'build'))
      const printed = serve(site, command)
      const page = await open(await urlOf(printed))
      for (const id of ['page', 'worker']) {
        await eventually(async () => expect(await shown(page, id), printed.output).toEqual(PRINTS))
      }
      expect(printed.stderr).toBe('')
      if (command === 'dev') expect(site.list('node_modules/.vite/deps')).toContain('published.js')
    })

    test('dev follows imported files', async () => {
      const site = createSite({
        ...CHAIN,
        'page.js': `import { is } from './src/user.jtd.json'
          document.getElementById('page').textContent = is({ id: 1 })
          import.meta.hot.accept()`,
      })
      const printed = serve(site, 'dev')
      const page = await open(await urlOf(printed))
      await expectToFollowImports(site, printed, () => shown(page, 'page'))
    })
  })

  describe.each(['--turbopack', '--webpack'])('Next %s', (flag) => {
    const createSite = (files = {}) =>
      new Workspace().copy('test/hosts/fixtures/next').write({
        'next.config.js': `const { withJtd } = require('unplugin-jtd/next')
            const root = ${JSON.stringify(HOSTS)}
            const config = { turbopack: { root }, outputFileTracingRoot: root, experimental: { agentUpgrade: false } }
            module.exports = withJtd(config, { exclude: /legacy/ })`,
        'package.json': { name: 'app', private: true },
        ...files,
      })
    const serve = (site: Workspace, ...args: string[]) =>
      site.start('next', ...args, '--hostname', '127.0.0.1', '--port', '0').printed

    test('builds the workspace for the server and the client', async () => {
      const site = createSite({
        'src/legacy.jtd.json': NUMERIC_ID,
        'src/unused.jtd.json': NUMERIC_ID,
        'app/legacy/route.js':
          "import legacy from '../../src/legacy.jtd.json'; export const GET = () => Response.json(legacy)",
      })
      expect(await succeed(site.run('next', 'build', flag))).not.toMatch(/warning/i)
      expect(site.has('src/unused.jtd.d.json.ts')).toBe(true)
      const url = await urlOf(serve(site, 'start'))
      const page = await open(url)
      expect(await shown(page, 'server')).toEqual(PRINTS)
      await eventually(async () => expect(await shown(page, 'client')).toEqual(PRINTS))
      expect(await (await fetch(`${url}/legacy`)).json()).toEqual(NUMERIC_ID)
    })

    test('dev follows imported files', async () => {
      const site = createSite({
        ...CHAIN,
        'app/page.jsx': 'export default () => null',
        'app/is/route.js':
          "import { is } from '../../src/user.jtd.json'; export const GET = () => Response.json(is({ id: 1 }))",
      })
      const printed = serve(site, 'dev', flag)
      const url = `${await urlOf(printed)}/is`
      expect((await fetch(url)).status).toBe(500)
      await expectToFollowImports(site, printed, async () => (await fetch(url)).json())
    })
  })
})
