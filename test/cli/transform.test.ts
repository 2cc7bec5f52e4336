import { chmodSync, lstatSync, statSync, symlinkSync } from 'node:fs'
import { expect, test } from 'vitest'
import { eventually } from '../support/process.ts'
import { NUMERIC_ID } from '../support/schemas.ts'
import { createCli } from './run.ts'

test('applies transforms in order, with comments and exact numbers', async () => {
  const { run } = createCli({
    'base.json': '{\n// base\n"id": 9007199254740993, "rate": 1, "old": true }',
    '1.json': '{ "rate": 2, "@jdt.remove": "old", }',
    '2.json': '/* last */ { "rate": 1.10 }',
  })
  expect(await run('transform base.json ?.json')).toMatchObject({
    status: 0,
    stdout: '{\n  "id": 9007199254740993,\n  "rate": 1.10\n}\n',
    stderr: '',
  })
})

test('reads a source in YAML, with exact numbers', async () => {
  const { run } = createCli({ 'base.yaml': 'id: 9007199254740993\nold: true', 't.json': { '@jdt.remove': 'old' } })
  expect(await run('transform base.yaml t.json')).toMatchObject({
    status: 0,
    stdout: '{\n  "id": 9007199254740993\n}\n',
  })
})

test('transforms each line of JSON Lines, in the dialect, and warns once', async () => {
  const { run } = createCli({ 't.json': { a: { '@jdt.remove': true }, '@jdt.remove': 'nope' } })
  const { stdout, stderr } = await run('transform - t.json --dialect property', '{"a":{}}\n{"a":{},"b":1}\n')
  expect(stdout).toBe('{}\n{"b":1}\n')
  expect(stderr.match(/warning: \S+/g)).toEqual(['warning: t.json:5:3:'])
})

test.each([
  ['{\n  "id": {\n    "@jdt.remve": true } }', 2, /t\.json:3:5: .*@jdt\.remve/],
  ['{ "id": { "@jdt.remove": 5 } }', 2, /t\.json:1:11: .*found 5/],
  ['{ "id": 1, "id": 2 }', 2, /t\.json:1:12: The key "id" is written twice/],
  ['{ "id": ', 2, /t\.json:1:9: Expected a value/],
  ['{ "id": "7" }', 1, /<result>:2:9: id: Expected uint32/],
])('%j fails, and leaves the output as it was', async (transform, status, message) => {
  const { run, folder } = createCli({ 'a.json': '{"id":1}', 't.json': transform, 'user.jtd.json': NUMERIC_ID })
  const result = await run('transform a.json t.json --schema user.jtd.json --output a.json')
  expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) })
  expect([folder.read('a.json'), folder.list('.')]).toEqual(['{"id":1}', ['a.json', 't.json', 'user.jtd.json']])
})

test('blames the source when it is no object', async () => {
  const result = await createCli({ 't.json': {} }).run('transform - t.json', '[]')
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('<stdin>:1:1') })
})

test.skipIf(process.platform === 'win32')('the output may be an input, and keeps its link and mode', async () => {
  const { run, folder } = createCli({ 'a.jsonl': '{"id":1}\n'.repeat(20_000), 't.json': { id: 2 } })
  chmodSync(folder.path('a.jsonl'), 0o600)
  symlinkSync('a.jsonl', folder.path('link.jsonl'))
  expect((await run('transform a.jsonl t.json -o link.jsonl')).status).toBe(0)
  expect(folder.read('a.jsonl')).toBe('{"id":2}\n'.repeat(20_000))
  expect(statSync(folder.path('a.jsonl')).mode & 0o777).toBe(0o600)
  expect(lstatSync(folder.path('link.jsonl')).isSymbolicLink()).toBe(true)
})

test.skipIf(process.platform === 'win32')('an interrupt leaves no half-written file', async () => {
  const { launch, folder } = createCli({ 't.json': { '@jdt.remove': 'absent' } })
  const { child, printed, finished } = launch('transform - t.json -o out.jsonl')
  child.stdin.write('{}\n')
  await eventually(() => expect(printed.stderr).toContain('warning'))
  child.kill('SIGINT')
  await finished
  expect(folder.list('.')).toEqual(['t.json'])
})
