import { resolve } from 'node:path'
import { build, context, type Plugin } from 'esbuild'
import { expect, onTestFinished, test, vi } from 'vitest'
import jtd from '../../src/esbuild.ts'
import { runBundle } from '../support/bundlers.ts'
import { eventually } from '../support/process.ts'
import { createProject, type Folder } from '../support/project.ts'
import { NUMERIC_ID, TEXT_ID } from '../support/schemas.ts'

const settingsFor = (project: Folder, entry: string, plugins: Plugin[]) =>
  ({
    absWorkingDir: project.root,
    entryPoints: [entry],
    outdir: 'dist',
    bundle: true,
    format: 'esm',
    plugins,
  }) as const

const loading = (filter: RegExp, contents: string): Plugin => ({
  name: 'other',
  setup: (plugin) => plugin.onLoad({ filter }, () => ({ contents })),
})

test('a glob entry point leaves schemas to the plugin', async () => {
  const project = createProject({
    'src/user.jtd.json': NUMERIC_ID,
    'src/main.js': "import user from './user.jtd.json'; console.log(user.is({ id: 1 }))",
  })
  await build(settingsFor(project, 'src/*.js', [jtd()]))
  expect(await runBundle(project)).toBe(true)
})

test('a later plugin still loads the entry point', async () => {
  const project = createProject({ 'src/user.jtd.json': NUMERIC_ID, 'src/main.js': 'console.log(1)' })
  await build(settingsFor(project, 'src/main.js', [jtd(), loading(/main\.js$/, 'console.log(2)')]))
  expect(await runBundle(project)).toBe(2)
})

test('a later plugin still loads an excluded schema', async () => {
  const project = createProject({
    'src/user.jtd.json': NUMERIC_ID,
    'src/legacy.jtd.yaml': 'type: string',
    'src/main.js': "import legacy from './legacy.jtd.yaml'; console.log(legacy)",
  })
  await build(settingsFor(project, 'src/main.js', [jtd({ exclude: /legacy/ }), loading(/\.yaml$/, 'export default 2')]))
  expect(await runBundle(project)).toBe(2)
})

const inOwnNamespace: Plugin = {
  name: 'other',
  setup(plugin) {
    plugin.onResolve({ filter: /\.yaml$/ }, (args) => ({
      path: resolve(args.resolveDir, args.path),
      namespace: 'yaml',
    }))
    plugin.onLoad({ filter: /./, namespace: 'yaml' }, () => ({ contents: 'export default 2' }))
  },
}

test.each([
  ['as a file', loading(/\.yaml$/, 'export default 2')],
  ['in its own namespace', inOwnNamespace],
])('warns of just the schema that an earlier plugin takes %s', async (_, other) => {
  const project = createProject({
    'src/user.jtd.json': NUMERIC_ID,
    'src/pet.jtd.yaml': 'type: string',
    'src/settings.yaml': 'debug: true',
    'src/main.js': `import user from './user.jtd.json' with { type: 'json' }
      import pet from './pet.jtd.yaml'
      import settings from './settings.yaml'
      console.log(user, pet, settings)`,
  })
  const { warnings } = await build({ ...settingsFor(project, 'src/main.js', [other, jtd()]), logLevel: 'silent' })
  expect(warnings).toMatchObject([{ text: expect.stringMatching(/pet\.jtd\.yaml.*Put jtd\(\) before/) }])
})

test.each([
  ['alone', [], ''],
  ['before another plugin, once any schema is built', [loading(/\.txt$/, '')], "import './built.jtd.json'"],
])('%s, it watches a schema that is imported only for its type', async (_, later, rest) => {
  const project = createProject({
    'src/user.jtd.json': NUMERIC_ID,
    'src/built.jtd.json': NUMERIC_ID,
    'src/main.ts': `import type { User } from './user.jtd.json'\n${rest}`,
  })
  const onEnd = vi.fn()
  const spy: Plugin = { name: 'spy', setup: (plugin) => plugin.onEnd(onEnd) }
  const watcher = await context(settingsFor(project, 'src/main.ts', [spy, jtd(), ...later]))
  onTestFinished(() => watcher.dispose())
  await watcher.watch()
  await eventually(() => expect(onEnd).toHaveBeenCalled())
  await project.saveUntil({ 'src/user.jtd.json': TEXT_ID }, () =>
    expect(project.read('src/user.jtd.d.json.ts')).toContain('id: string'),
  )
})
