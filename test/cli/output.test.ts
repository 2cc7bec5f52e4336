import { chownSync, lstatSync, statSync, symlinkSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { COMMAND, createCli } from './run.ts'

describe.skipIf(process.platform === 'win32')('--output', () => {
  const FILES = { 'a.json': '{"id":1}' }

  test('keeps the owner of the file', async () => {
    const { run, folder } = createCli({ ...FILES, 'out.json': '' })
    // Root can give the file away. Anyone else keeps their own, in the last of their groups.
    const owner = process.getuid()
      ? { uid: process.getuid(), gid: process.getgroups().at(-1) }
      : { uid: 1234, gid: 1234 }
    chownSync(folder.path('out.json'), owner.uid, owner.gid)
    expect((await run('query $.id a.json -o out.json')).status).toBe(0)
    expect(statSync(folder.path('out.json'))).toMatchObject(owner)
  })

  test('follows a link to a file that is not there yet', async () => {
    const { run, folder } = createCli(FILES)
    symlinkSync('new.json', folder.path('link.json'))
    await run('query $.id a.json -o link.json')
    expect(JSON.parse(folder.read('new.json'))).toEqual([1])
    expect(lstatSync(folder.path('link.json')).isSymbolicLink()).toBe(true)
  })

  test('adds to a file that the shell is appending to', async () => {
    const { folder } = createCli({ ...FILES, log: 'earlier\n' })
    await folder.run('sh', '-c', `${COMMAND} query -r '$.id' a.json -o /dev/stdout >> log`)
    expect(folder.read('log')).toBe('earlier\n1\n')
  })

  test('refuses the name of a folder', async () => {
    const { run, folder } = createCli(FILES)
    expect(await run('query $.id a.json -o new/')).toMatchObject({
      status: 2,
      output: expect.stringContaining('names a folder'),
    })
    expect(folder.has('new')).toBe(false)
  })
})
