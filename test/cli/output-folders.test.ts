import { join } from 'node:path'
import { expect, test } from 'vitest'
import { createOutputMatcher } from '../../src/cli/output-folders.ts'
import { succeed } from '../support/process.ts'
import { createLinkedProject, Folder } from '../support/project.ts'
import { NUMERIC_ID } from '../support/schemas.ts'

const FOLDERS = ['public', 'static', 'dist', 'out', 'src', 'src/public']
const vite = (config: string) => ({ 'vite.config.ts': `export default ${config}` })
const KIT = { 'vite.config.ts': "import { sveltekit } from '@sveltejs/kit/vite'\nexport default {}" }

test.each([
  [{}, []],
  [vite('defineConfig({})'), ['public', 'dist']],
  [vite("{ publicDir: 'static', build: { outDir: 'out' } }"), ['static', 'out']],
  [vite("{ root: 'src', build: { outDir: '../out' } }"), ['out', 'src/public']],
  [vite("{ publicDir: false, build: { outDir: '.' } }"), []],
  [vite('{ root: process.env.ROOT }'), []],
  [vite('{ ...base }'), []],
  [vite('mergeConfig(base, {})'), []],
  [vite('{ broken'), []],
  [KIT, ['static']],
  [{ ...KIT, 'svelte.config.js': "export default { kit: { files: { assets: 'out' } } }" }, []],
  [{ 'astro.config.mjs': "export default { outDir: 'out' }" }, ['public', 'out']],
  [{ 'next.config.mjs': 'export default withJtd({})' }, ['public']],
  [{ 'nuxt.config.ts': "export default defineNuxtConfig({ dir: { public: 'static' } })" }, ['static']],
  [{ 'tsconfig.json': { compilerOptions: { outDir: 'out' } } }, ['out']],
  [{ 'tsconfig.json': { compilerOptions: { outDir: 'src' }, include: ['src'] } }, []],
])('with %j, the output folders are %j', (files, expected) => {
  const { root } = new Folder().write(files)
  const isOutput = createOutputMatcher(root)
  expect(FOLDERS.filter((folder) => isOutput(join(root, folder, 'user.jtd.json')))).toEqual(expected)
})

test('init, types and --check pass over them, unless a path is named', async () => {
  const schemas = { 'src/user.jtd.json': NUMERIC_ID, 'public/user.jtd.json': NUMERIC_ID }
  const project = createLinkedProject({ 'package.json': {}, ...vite('{}'), ...schemas })
  const run = (...given: string[]) => succeed(project.run('unplugin-jtd', ...given))
  expect(await run('init', '--dry-run')).not.toContain('public/')
  expect(await run('init')).toContain('wrote src/user.jtd.d.json.ts')
  expect(await run('types', '--check')).toBe('')
  expect(project.list('public')).toEqual(['user.jtd.json'])
  expect(await run('types', '.')).toContain('wrote public/user.jtd.d.json.ts')
})
