import { describe, expect, test } from 'vitest'
import { eventually, succeed } from '../../support/process.ts'
import { BROKEN, BROKEN_PLACE, NUMERIC_ID } from '../../support/schemas.ts'
import { CHAIN, idOf } from '../follows-imports.ts'
import { current, NODE_24, PRINTS, pinned, Workspace } from './workspace.ts'

const NODES = NODE_24 ? ['node', 'node24'] : ['node']
const REGISTER = ['--import', 'unplugin-jtd/register']
const RUNTIMES = [...NODES.map((node) => [node, ...REGISTER]), ['bun', '--preload', 'unplugin-jtd/register']]

describe.each(RUNTIMES)('%s %s', (runtime, ...flags) => {
  test('runs the workspace quietly, and writes nothing', async () => {
    const app = new Workspace()
    const { status, stdout, stderr } = await app.run(runtime, ...flags, 'src/main.js')
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
    expect(JSON.parse(stdout)).toEqual(PRINTS)
    expect(app.has('src/user.jtd.d.json.ts')).toBe(false)
  })

  test('gives a schema to require(), and leaves other JSON alone', async () => {
    const app = new Workspace({
      'id.jtd.json': NUMERIC_ID,
      'plain.json': NUMERIC_ID,
      'main.cjs': "console.log(JSON.stringify([require('./id.jtd.json').is({ id: 1 }), require('./plain.json')]))",
    })
    expect(JSON.parse(await succeed(app.run(runtime, ...flags, 'main.cjs')))).toEqual([true, NUMERIC_ID])
  })

  test('fails on a mistake, with its place', async () => {
    const { status, stderr } = await new Workspace({ 'src/user.jtd.json': BROKEN }).run(
      runtime,
      ...flags,
      'src/main.js',
    )
    expect(status).not.toBe(0)
    expect(stderr).toMatch(BROKEN_PLACE)
  })

  test('restarts under --watch when an imported file changes', async () => {
    const app = new Workspace({ ...CHAIN, 'common/id.jtd.json': idOf('uint8') })
    const { printed } = app.start(runtime, '--watch', ...flags, 'src/main.js')
    await eventually(() => expect(printed.output).toContain('true'))
    await app.saveUntil({ 'common/id.jtd.json': idOf('string') }, () => expect(printed.output).toContain('false'))
  })
})

test('Bun.plugin takes the plugin at run time, with options', async () => {
  const app = new Workspace({
    'preload.js': "import jtd from 'unplugin-jtd/bun'; Bun.plugin(jtd({ exclude: 'legacy.*' }))",
    'legacy.jtd.json': NUMERIC_ID,
    'main.js': `import legacy from './legacy.jtd.json'
      import { everything } from './src/everything.js'
      console.log(JSON.stringify([legacy, everything]))`,
  })
  expect(JSON.parse(await succeed(app.run('bun', '--preload', './preload.js', 'main.js')))).toEqual([
    NUMERIC_ID,
    PRINTS,
  ])
  expect(app.has('src/user.jtd.d.json.ts')).toBe(true)
})

describe.each([
  ['5.9', pinned('tsc')],
  ['7', current('tsc')],
])('TypeScript %s', (_version, tsc) => {
  const compilerOptions = { strict: true, allowArbitraryExtensions: true, target: 'es2022', types: [] }

  test('types the workspace under nodenext, and its output runs on Node', async () => {
    const app = new Workspace({
      'tsconfig.json': {
        compilerOptions: { ...compilerOptions, module: 'nodenext', rootDir: 'src' },
        include: ['src'],
      },
      'src/typed.ts': `import money from 'shared/money.jtd.json' with { type: 'json' }
        import order from './my café/order.jtd.yaml'
        import user from './user.jtd.json' with { type: 'json' }
        const cents: number = money.parse({ cents: 7 }).cents
        // @ts-expect-error The sibling package cannot see the runtime's types, and still has its own.
        money.validate({})[0].nothing
        // @ts-expect-error
        const country = (value: unknown): 'FI' => order.parse(value).country
        console.log(JSON.stringify([cents, order.is({}), user.Address.is({ city: 'Oslo' })]))`,
    })
    await succeed(app.run('unplugin-jtd', 'types', '..'))
    await succeed(app.run('node', tsc, '--outDir', 'dist'))
    for (const node of NODES)
      expect(await succeed(app.run(node, ...REGISTER, 'dist/typed.js'))).toBe('[7,false,true]\n')
  })

  test('types named imports, and the entries', async () => {
    const app = new Workspace({
      'tsconfig.json': {
        compilerOptions: { ...compilerOptions, module: 'preserve', noEmit: true, skipLibCheck: true },
        include: ['typed.ts'],
      },
      'typed.ts': `import type { RspackOptions } from '@rspack/core'
        import type { BuildOptions } from 'esbuild'
        import type { NextConfig } from 'next'
        import type { RolldownOptions } from 'rolldown'
        import esbuild from 'unplugin-jtd/esbuild'
        import { withJtd } from 'unplugin-jtd/next'
        import rolldown from 'unplugin-jtd/rolldown'
        import rspack from 'unplugin-jtd/rspack'
        import { type Order, parse } from './src/my café/order.jtd.yaml'
        const order: Order = parse({})
        // @ts-expect-error
        export const cents: string = order.total.cents
        const next: NextConfig = { reactStrictMode: true }
        export const configs: [BuildOptions, RolldownOptions, RspackOptions, NextConfig] = [
          { plugins: [esbuild()] }, { plugins: [rolldown()] }, { plugins: [rspack()] }, withJtd(next),
        ]`,
    })
    await succeed(app.run('unplugin-jtd', 'types'))
    expect(await app.run('node', tsc)).toMatchObject({ status: 0, output: '' })
  })
})
