import { symlinkSync } from 'node:fs'
import type { Page } from 'playwright-core'
import { describe, expect, test } from 'vitest'
import { serve, skipsBrowser, useBrowser } from '../support/browser.ts'
import { APP } from '../support/bundlers.ts'
import { eventually, succeed } from '../support/process.ts'
import { createProject, type Files, Folder } from '../support/project.ts'
import { BROKEN, BROKEN_LINE, BROKEN_PLACE, NUMERIC_ID, TEXT_ID } from '../support/schemas.ts'
import { idOf, importing } from './follows-imports.ts'

function createSite(files: Files) {
  return createProject({
    'vite.config.js': "import jtd from 'unplugin-jtd/vite'; export default { plugins: [jtd()] }",
    'index.html': `<!doctype html><output></output>
      <script>
        sessionStorage.loads = Number(sessionStorage.loads ?? 0) + 1
        window.show = (value) => { document.querySelector('output').textContent = JSON.stringify(value) }
      </script>
      <script type="module" src="/src/page.js"></script>`,
    ...files,
  })
}

const EVERY_IMPORT = {
  'src/plain.json': { plain: true },
  'src/wide.jtd.json': Buffer.from(`\ufeff${JSON.stringify(NUMERIC_ID)}`, 'utf16le'),
  'src/worker.js': "import { report } from './report.js'; postMessage(report)",
  'node_modules/library/package.json': { name: 'library', type: 'module', main: 'index.js' },
  'node_modules/library/index.js': "export { default } from './id.jtd.json'",
  'node_modules/library/id.jtd.json': NUMERIC_ID,
  'src/page.js': `import library from 'library'
    import plain from './plain.json'
    import { report } from './report.js'
    import raw from './user.jtd.json?raw'
    import url from './user.jtd.json?url'
    import wide from './wide.jtd.json'
    new Worker(new URL('./worker.js', import.meta.url), { type: 'module' }).onmessage = async ({ data }) => show({
      page: report,
      worker: data,
      dependency: library.validate({}).length,
      wide: wide.is({ id: 1 }),
      plain,
      raw,
      fetched: await (await fetch(url)).json(),
    })`,
}

const HOT_PAGE = `import { is } from './user.jtd.json'
  show(is({ id: 1 }))
  import.meta.hot.accept()`

const shown = async (page: Page) => JSON.parse((await page.locator('output').textContent()) ?? '')
const loads = (page: Page) => page.evaluate('Number(sessionStorage.loads)')
const overlay = (page: Page) => page.locator('vite-error-overlay')

describe.skipIf(skipsBrowser)('Vite in Chromium', () => {
  const open = useBrowser()

  test.each([
    ['dev', '/'],
    ['dev', '/nested/base/'],
    ['preview', '/nested/base/'],
  ] as const)('%s at %s serves pages, workers, dependencies and assets in one load', async (command, base) => {
    const site = createSite(EVERY_IMPORT).copy(APP.folder)
    if (command === 'preview') await succeed(site.run('vite', 'build', '--base', base))
    const { url, printed } = await serve(site, command, '--base', base)
    expect(new URL(url).pathname).toBe(base)
    const page = await open(url)
    const raw = site.read('src/user.jtd.json')
    expect(await eventually(() => shown(page))).toEqual({
      page: APP.prints,
      worker: APP.prints,
      dependency: 1,
      wide: true,
      plain: { plain: true },
      raw,
      fetched: JSON.parse(raw),
    })
    expect(await loads(page)).toBe(1)
    expect(printed.stderr).toBe('')
    expect(site.list('node_modules/library')).toEqual(['id.jtd.json', 'index.js', 'package.json'])
  })

  test('serves a schema from a workspace package outside the root, and follows its edits', async () => {
    const sibling = new Folder().write({ 'package.json': { name: 'sibling' }, 'user.jtd.json': NUMERIC_ID })
    const site = createSite({ 'src/page.js': HOT_PAGE.replace('./user', 'sibling/user') })
    symlinkSync(sibling.root, site.path('node_modules/sibling'))
    const page = await open((await serve(site, 'dev')).url)
    await eventually(async () => expect(await shown(page)).toBe(true))
    await sibling.saveUntil({ 'user.jtd.json': TEXT_ID }, async () => expect(await shown(page)).toBe(false))
    expect(sibling.read('user.jtd.d.json.ts')).toContain('id: string')
  })

  test('updates in place, shows a mistake in the overlay, and recovers', async () => {
    const site = createSite({ 'src/user.jtd.json': NUMERIC_ID, 'src/page.js': HOT_PAGE })
    const page = await open((await serve(site, 'dev')).url)
    await eventually(async () => expect(await shown(page)).toBe(true))

    await site.saveUntil({ 'src/user.jtd.json': TEXT_ID }, async () => expect(await shown(page)).toBe(false))
    expect(await loads(page)).toBe(1)
    expect(site.read('src/user.jtd.d.json.ts')).toContain('id: string')

    await site.saveUntil({ 'src/user.jtd.json': BROKEN }, async () => expect(await overlay(page).count()).toBe(1))
    const text = await overlay(page).locator('.window').innerText()
    expect(text).toMatch(BROKEN_PLACE)
    expect(text.split(BROKEN_LINE), text).toHaveLength(2)

    await site.saveUntil({ 'src/user.jtd.json': NUMERIC_ID }, async () => expect(await shown(page)).toBe(true))
    expect(await overlay(page).count()).toBe(0)
  })

  test.each(['json', 'yaml'])('updates a %s schema in place when a file that it imports changes', async (extension) => {
    const site = createSite({
      [`src/user.jtd.${extension}`]: importing('./id.jtd.json'),
      'src/id.jtd.json': idOf('uint8'),
      'src/page.js': HOT_PAGE.replace('json', extension),
    })
    const page = await open((await serve(site, 'dev', '--base', '/base/')).url)
    await eventually(async () => expect(await shown(page)).toBe(true))
    await site.saveUntil({ 'src/id.jtd.json': idOf('string') }, async () => expect(await shown(page)).toBe(false))
    expect(await loads(page)).toBe(1)
    expect(site.read(`src/user.jtd.d.${extension}.ts`)).toContain('Id = string')
  })

  test('recovers from a schema that is broken at the first load', async () => {
    const site = createSite({ 'src/user.jtd.json': BROKEN, 'src/page.js': HOT_PAGE })
    const page = await open((await serve(site, 'dev')).url)
    await overlay(page).waitFor({ state: 'attached' })
    await site.saveUntil({ 'src/user.jtd.json': NUMERIC_ID }, async () => expect(await shown(page)).toBe(true))
    expect(await overlay(page).count()).toBe(0)
  })
})
