import { expect, test } from 'vitest'
import { createLinkedProject, type Files } from '../support/project.ts'
import { NUMERIC_ID } from '../support/schemas.ts'

const ALLOWS = { compilerOptions: { allowArbitraryExtensions: true } }
const SOLUTION = {
  'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }, { path: './tools' }] },
  'tools/tsconfig.json': { references: [{ path: '..' }] },
}

async function messagesFor(files: Files): Promise<string> {
  const project = createLinkedProject({ 'src/a.jtd.json': NUMERIC_ID, 'src/b/b.jtd.json': NUMERIC_ID, ...files })
  const { status, stderr } = await project.run('unplugin-jtd', 'types')
  expect(status).toBe(0)
  return stderr
}

test.each<[string, Files]>([
  [
    'set, among comments',
    { 'tsconfig.json': '{ /* app */ "compilerOptions": { "allowArbitraryExtensions": true, } }' },
  ],
  ['inherited', { 'tsconfig.json': { extends: './base.json' }, 'base.json': ALLOWS }],
  ['set in the referenced project', { ...SOLUTION, 'tsconfig.app.json': { ...ALLOWS, include: ['src'] } }],
  [
    'set in a project that may import the schema',
    { ...SOLUTION, 'tsconfig.app.json': { ...ALLOWS, include: ['app'] } },
  ],
])('says nothing when allowArbitraryExtensions is %s', async (_name, files) => {
  expect(await messagesFor(files)).toBe('')
})

test.each<[string, Files, string]>([
  ['absent', { 'tsconfig.json': {} }, 'tsconfig.json'],
  ['absent, with the schemas outside include', { 'tsconfig.json': { include: ['app'] } }, 'tsconfig.json'],
  [
    'turned off again',
    {
      'tsconfig.json': { extends: './base.json', compilerOptions: { allowArbitraryExtensions: false } },
      'base.json': ALLOWS,
    },
    'tsconfig.json',
  ],
  [
    'absent from the referenced project',
    { ...SOLUTION, 'tsconfig.app.json': { include: ['src'] } },
    'tsconfig.app.json',
  ],
])('names the tsconfig once when allowArbitraryExtensions is %s', async (_name, files, name) => {
  const warnings = (await messagesFor(files)).trimEnd().split('\n')
  expect(warnings).toEqual([expect.stringContaining(`warning: ${name} lacks "allowArbitraryExtensions"`)])
})

test('warns of a tsconfig that cannot be read', async () => {
  expect(await messagesFor({ 'tsconfig.json': { extends: './gone.json' } })).toMatch(
    /Cannot check tsconfig\.json.*gone\.json/,
  )
})
