import { expect, test } from 'vitest'
import { succeed } from '../../support/process.ts'
import { AJV_UNION, AJV_UNION_WARNING } from '../../support/schemas.ts'
import { createApp } from './create-app.ts'
import { NULLABLE_MOMENT } from './nullable-moment.ts'

const CHECKS = `test('a schema', () => {
  expect(event.parse({ name: 'a', at: '2031-05-06T07:08:09Z' }).at).toBeInstanceOf(Date)
  expect(event.parseJson(new TextEncoder().encode('{"name":"a","at":"2031-05-06T07:08:09Z"}')).name).toBe('a')
  expect(() => event.parse(1)).toThrow(ValidationError)
  expect(event.is({ name: 'a', at: null })).toBe(false)
})`
const REQUIRES = `const event = require('../src/event.jtd.json')
const { ValidationError } = require('unplugin-jtd/runtime')
${CHECKS}
test('the entries', () => {
  expect(require('unplugin-jtd/client').createClient).toBeDefined()
  expect(require('unplugin-jtd/server').createHandler).toBeDefined()
  expect(require('unplugin-jtd/jtd').validate).toBeDefined()
})`
const imports = (attributes = '') => `import event from '../src/event.jtd.json'${attributes}
import { ValidationError } from 'unplugin-jtd/runtime'\n${CHECKS}`
const WITH_TYPE = imports(" with { type: 'json' }")

const project = (name, options) => ({ displayName: name, testMatch: [`<rootDir>/cases/${name}.*`], ...options })
const config = (...projects) => `module.exports = require('unplugin-jtd/jest').withJtd(${JSON.stringify({ projects })})`

const CASES = {
  'cases/neither.js': REQUIRES,
  'cases/jsdom.js': REQUIRES,
  'cases/own.js': `test('own plugins', () => {
    expect(require('@/event.jtd.json').is({})).toBe(false)
    expect(require('the-count').is(7)).toBe(true)
    expect(require('../package.json').name).toBe('app')
    expect(MARK).toBe(1)
    expect(require('@/either.jtd.json').is(1)).toBe(true)
  })`,
  'src/count.jtd.yaml': 'type: uint8',
  ...AJV_UNION,
  'own/jest-preset.js': "module.exports = { resolver: '<rootDir>/own/resolver.js' }",
  'own/resolver.js':
    "module.exports = (name, options) => options.defaultResolver(name === 'the-count' ? '../src/count.jtd.yaml' : name, options)",
  'own/transform.js': "module.exports = { process: (code) => ({ code: code.replace('MARK', '1') }) }",
  'cases/babel.js': imports(),
  'cases/esm-neither.mjs': WITH_TYPE,
  'cases/esm-babel.mjs': `${imports()}\nimport { parse } from '../src/count.jtd.yaml'\ntest('named', () => expect(parse(7)).toBe(7))`,
  'cases/esm-ts.mts': WITH_TYPE,
  'jest.config.js': config(
    project('neither', { transform: {} }),
    project('jsdom', { testEnvironment: 'jsdom' }),
    project('babel', { transform: { '\\.js$': ['babel-jest', { plugins: ['@babel/transform-modules-commonjs'] }] } }),
    project('own', {
      preset: './own/jest-preset.js',
      transform: { '\\.js$': '<rootDir>/own/transform.js' },
      moduleNameMapper: { '^@/(.*)$': '<rootDir>/src/$1' },
    }),
  ),
  'esm.config.js': config(
    project('esm-neither', { transform: {} }),
    project('esm-babel', { transform: { '\\.mjs$': 'babel-jest' }, testEnvironment: 'jsdom' }),
    project('esm-ts', { extensionsToTreatAsEsm: ['.mts'], transform: { '\\.mts$': ['ts-jest', { useESM: true }] } }),
  ),
}

test('Jest loads schemas in each mode, and follows their imports', async () => {
  const app = await createApp('jest', {
    fixture: 'nest',
    versions: { '@babel/plugin-transform-modules-commonjs': '7.27.1' },
  })
  app.write(CASES)
  const jest = (...args) => app.run('jest', '-i', '--cacheDirectory', '.cache', '-c', 'jest.config.js', ...args)
  const { output } = await jest()
  expect(output).toContain('Test Suites: 4 passed, 4 total')
  expect(output.match(AJV_UNION_WARNING)).toHaveLength(1)
  const esm = ['--experimental-vm-modules', 'node_modules/jest/bin/jest.js', '-i', '-c', 'esm.config.js']
  expect((await app.run('node', ...esm, '--cacheDirectory', '.cache')).output).toContain(
    'Test Suites: 3 passed, 3 total',
  )
  expect(app.has('src/event.jtd.d.json.ts')).toBe(true)

  // `--watch` runs the tests that are related to what git says has changed.
  await succeed(app.run('git', 'init'))
  await succeed(app.run('git', 'add', 'src', 'cases', 'own', '*.json', '*.js', ':!node_modules', ':!.cache'))
  await succeed(app.run('git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '-m', 'Start'))
  const { printed } = app.start(
    'jest',
    '--watch',
    '-i',
    '--cacheDirectory',
    'node_modules/.cache/jest',
    '-c',
    'jest.config.js',
    '--selectProjects',
    'neither',
  )
  await app.saveUntil(NULLABLE_MOMENT, () => expect(printed.output).toContain('Received: true'))
  await app.saveUntil({ 'src/moment.jtd.json': '{ "type": "strnig" }' }, () =>
    expect(printed.output).toMatch(/moment\.jtd\.json:1:\d+/),
  )
})
