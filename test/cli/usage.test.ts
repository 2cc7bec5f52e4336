import { expect, test } from 'vitest'
import { createLinkedProject } from '../support/project.ts'
import { NUMERIC_ID } from '../support/schemas.ts'
import { createCli } from './run.ts'

test.each(['--help', 'types --help'])('%s has an example', async (args) => {
  expect(await createLinkedProject().run('unplugin-jtd', ...args.split(' '))).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Examples?:\n(?: +unplugin-jtd init\n)? +unplugin-jtd types/),
    stderr: '',
  })
})

test.each(['init', 'compile', 'bundle', 'validate', 'query', 'transform', 'infer', 'sample', 'convert'])(
  '%s --help has an example',
  async (command) => {
    const { status, stdout } = await createCli().run(`${command} --help`)
    expect([status, stdout]).toEqual([0, expect.stringMatching(`Examples?:\n +unplugin-jtd ${command} `)])
  },
)

test.each([
  [[], 'Usage:'],
  [['typos'], "unknown command 'typos'"],
  [['types', '--check', '--watch'], "'--check' cannot be used with"],
  [['types', 'nowhere'], 'nowhere does not exist'],
  [['types', 'package.json'], 'package.json is neither a folder nor a schema file'],
  [['types', 'node_modules'], 'types are never written'],
])('%j exits with 2', async (args, message) => {
  expect(await createLinkedProject().run('unplugin-jtd', ...args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  })
})

test('says so when it finds no schema', async () => {
  expect(await createLinkedProject().run('unplugin-jtd', 'types')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('No file matches **/*.jtd.'),
  })
})

test('ends quietly when its reader has gone', async () => {
  const { child, finished } = createLinkedProject({ 'user.jtd.json': NUMERIC_ID }).start('unplugin-jtd', 'types')
  child.stdout.destroy()
  expect(await finished).toMatchObject({ status: 0, stderr: '' })
})
