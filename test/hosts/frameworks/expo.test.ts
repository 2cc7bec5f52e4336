import { runInNewContext } from 'node:vm'
import { expect, test } from 'vitest'
import { succeed } from '../../support/process.ts'
import { AJV_UNION, AJV_UNION_WARNING } from '../../support/schemas.ts'
import { createApp } from './create-app.ts'
import { NULLABLE_MOMENT } from './nullable-moment.ts'

const OWN_TRANSFORMER = `const upstream = require(require('expo/metro-config').getDefaultConfig(__dirname).transformer.babelTransformerPath)
module.exports = { ...upstream, transform: (file) => upstream.transform({ ...file, src: file.src.replace('\`year ', '\`YEAR ') }) }`

// React Native's own start-up needs a device.
const CONFIG = `const config = require('expo/metro-config').getDefaultConfig(__dirname)
config.transformer.babelTransformerPath = require.resolve('./transformer.js')
config.serializer.getModulesRunBeforeMainModule = () => []
config.serializer.getPolyfills = () => []
module.exports = config
`

/** What a bundle logs, given only the language's own globals. */
function logOf(bundle: string): string[] {
  const lines: string[] = []
  runInNewContext(bundle, { console: { log: (line) => lines.push(line) } })
  return lines
}

test('Expo checks types and bundles for Hermes, and its cache and dev server follow an imported file', async () => {
  const app = await createApp('expo', { node: 24 })
  Object.assign(app.env, { EXPO_OFFLINE: '1', TMPDIR: app.path('.tmp') })
  app.write({ 'metro.config.js': CONFIG, 'transformer.js': OWN_TRANSFORMER, '.tmp/.keep': '' })
  const original = { 'src/moment.jtd.json': app.read('src/moment.jtd.json') }
  await app.init()
  await succeed(app.run('tsc', '--noEmit'))

  const bundles = 'dist/_expo/static/js/android'
  app.write({ ...AJV_UNION, 'index.ts': `import './src/either.jtd.json'\n${app.read('index.ts')}` })
  const { status, output } = await app.run('expo', 'export')
  expect(status, output).toBe(0)
  expect(output).toMatch(AJV_UNION_WARNING)
  expect(app.list(bundles)).toEqual([expect.stringMatching(/\.hbc$/)])

  app.write(NULLABLE_MOMENT)
  await succeed(app.run('expo', 'export', '--no-bytecode'))
  const exported = () => logOf(app.read(`${bundles}/${app.list(bundles)[0]}`))
  expect(exported()).toEqual(['YEAR 2031 true true'])
  app.write(original)
  await succeed(app.run('expo', 'export', '--no-bytecode'))
  expect(exported()).toEqual(['YEAR 2031 true false'])

  app.env.CI = 'false'
  const { url } = await app.serve('expo', 'start', '--port', '$PORT')
  const served = async () => logOf(await (await fetch(`${url}/index.bundle?platform=android&dev=true`)).text())
  expect(await served()).toEqual(['YEAR 2031 true false'])
  await app.saveUntil(NULLABLE_MOMENT, async () => expect(await served()).toEqual(['YEAR 2031 true true']))
})
