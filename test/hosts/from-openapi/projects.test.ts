import { describe, expect, test } from 'vitest'
import { buildAndRun, projectFor, rollup, vite } from '../../support/bundlers.ts'
import { succeed } from '../../support/process.ts'
import { createProject } from '../../support/project.ts'
import { describeShared } from '../../support/shared.ts'
import { convert, sharedDocument, tsconfig } from './convert.ts'

const esbuild = {
  name: 'esbuild',
  command: ['node', 'build.js'],
  config: () => ({
    'build.js': `import { build } from 'esbuild'
      import jtd from 'unplugin-jtd/esbuild'
      await build({ entryPoints: ['src/main.js'], outdir: 'dist', bundle: true, format: 'esm', plugins: [jtd()] })`,
  }),
}

const oneRoute = (from) => `import { createClient } from 'unplugin-jtd/client'
  import { get_folder_locks } from '${from}'
  const fetch = () => Response.json({ entries: [{ id: 5 }] })
  createClient({ get_folder_locks }, { fetch })
    .get_folder_locks({ query: { folder_id: '1' } })
    .catch((error) => console.log(JSON.stringify(error.issues[0].path)))`

describeShared("one route of Box's", () => {
  test.each([esbuild, vite, rollup])('is bundled by $name with its own schemas alone', async (bundler) => {
    const project = await convert(sharedDocument('box.json'), projectFor(bundler))
    // Rollup reads no TypeScript, and the file has no syntax of it.
    const entry = bundler === rollup ? 'plain.js' : 'api.ts'
    project.write({ 'src/api/plain.js': project.read('src/api/api.ts'), 'src/main.js': oneRoute(`./api/${entry}`) })
    expect(await buildAndRun(bundler, project)).toEqual(['entries', 0, 'id'])

    const { definitions } = JSON.parse(project.read('src/api/schemas.jtd.json'))
    const needed = new Set(['GetFolderLocksQuery', 'FolderLocks', 'ClientError'])
    for (const name of needed)
      for (const [, ref] of JSON.stringify(definitions[name]).matchAll(/"ref":"(\w+)"/g)) needed.add(ref)
    const bundle = project.read('dist/main.js')
    const bundled = [...bundle.matchAll(/name: ?["`](\w+)["`], ?schema:/g)].map(([, name]) => name)
    expect(bundled.sort()).toEqual([...needed].sort())
    expect(bundle.match(/path: ?["`]\/[^"`]*/g)).toHaveLength(1)
    expect(bundle.length).toBeLessThan(100_000)
  })
})

const DOCUMENT = {
  openapi: '3.1.0',
  paths: {
    '/name': {
      get: {
        operationId: 'getName',
        responses: { 200: { content: { 'application/json': { schema: { type: 'string' } } } } },
      },
    },
  },
}

const MAIN = `import { createClient } from 'unplugin-jtd/client'
  import { api } from './api/api.js'
  const { body } = await createClient(api, { fetch: () => Response.json('sample') }).getName()
  console.log(body.toUpperCase())`

describe('straight after the command, a project compiles and runs', () => {
  const files = { 'api.json': DOCUMENT, 'src/main.ts': MAIN }

  test('under nodenext', async () => {
    const project = createProject({ ...files, ...tsconfig({ module: 'nodenext', moduleResolution: 'nodenext' }) })
    await convert('api.json', project)
    expect(await project.run('tsc')).toMatchObject({ status: 0, output: '' })
    expect(await project.run('unplugin-jtd', 'types', '--check')).toMatchObject({ status: 0, output: '' })
    expect(await succeed(project.run('tsx', '--import', 'unplugin-jtd/register', 'src/main.ts'))).toBe('SAMPLE\n')
  })

  test.each([
    ['module', 'api.js'],
    ['commonjs', 'api.mjs'],
  ])('with --js, in a plain %s package', async (type, file) => {
    const project = createProject({
      'api.json': DOCUMENT,
      'main.mjs': MAIN.replace('api.js', file),
      'package.json': { type },
    })
    await succeed(project.run('unplugin-jtd', ...'convert api.json --from openapi --out-dir api --js'.split(' ')))
    expect(await succeed(project.run('node', '--import', 'unplugin-jtd/register', 'main.mjs'))).toBe('SAMPLE\n')
  })

  test('without a plugin, once the line that it prints is run', async () => {
    const scripts = { jtd: 'unplugin-jtd compile . --beside --import-runtime' }
    const project = createProject({ ...files, ...tsconfig(), 'package.json': { type: 'module', scripts } })
    const { stderr } = await project.run(
      'unplugin-jtd',
      ...'convert api.json --from openapi --out-dir src/api'.split(' '),
    )
    await succeed(project.run(...stderr.replace('Now run: ', '').trim().split(' ')))
    expect(await project.run('tsc')).toMatchObject({ status: 0, output: '' })
    expect(await succeed(project.run('tsx', 'src/main.ts'))).toBe('SAMPLE\n')
  })
})

test('a project can write the declarations of a large API', async () => {
  const reply = DOCUMENT.paths['/name'].get.responses[200]
  const responses = Object.fromEntries(Array.from({ length: 60 }, (_, index) => [400 + index, reply]))
  const paths = Object.fromEntries(Array.from({ length: 200 }, (_, index) => [`/p${index}`, { get: { responses } }]))
  const options = { noEmit: false, declaration: true, emitDeclarationOnly: true, rootDir: 'src', outDir: 'dist' }
  const project = await convert('api.json', createProject({ 'api.json': { ...DOCUMENT, paths }, ...tsconfig(options) }))
  expect(await project.run('tsc')).toMatchObject({ status: 0, output: '' })
})
