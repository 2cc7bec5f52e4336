import { resolve } from 'node:path'
import { build, type Plugin } from 'esbuild'
import { expect, test } from 'vitest'
import jtd from '../../src/esbuild.ts'
import { runBundle } from '../support/bundlers.ts'
import { loading, settingsFor } from '../support/esbuild.ts'
import { createProject } from '../support/project.ts'
import { NUMERIC_ID } from '../support/schemas.ts'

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

test("a schema's warning is one of the build's", async () => {
  const project = createProject({
    'src/either.jtd.json': '{"metadata":{"union":[{}]}}',
    'src/main.js': "export { is } from './either.jtd.json'",
  })
  const { warnings } = await build({ ...settingsFor(project, 'src/main.js', [jtd()]), logLevel: 'silent' })
  expect(warnings).toMatchObject([{ text: expect.stringMatching(/either\.jtd\.json:1:14: .*"anyOf"/) }])
})
