import { expect, test } from 'vitest'
import { createCli } from './run.ts'

test.each([
  ['$.*', '[9007199254740993, 1.10, 1e999]', '[\n  9007199254740993,\n  1.10,\n  1e999\n]\n'],
  ['$[?@==9007199254740993] --lines', '[9007199254740992, 9007199254740993]', '9007199254740993\n'],
  ['$.a', '{"a":{"b":1}}\n{}\n{"a":2}', '[\n  {\n    "b": 1\n  },\n  2\n]\n'],
  ['$.missing', '{}', '[]\n'],
  ['$.* --raw', '["a\\tb", [1]]', 'a\tb\n[1]\n'],
  ['$.a --comments -l', '{\n// why\n"a": 1,\n}', '1\n'],
])('query %s on %j', async (args, input, stdout) => {
  expect(await createCli().run(`query ${args}`, input)).toMatchObject({ status: 0, stdout, stderr: '' })
})

test('a bad path exits with 2, and bad data with 1 after the matches before it', async () => {
  const { run } = createCli()
  expect(await run('query $[', '{}')).toMatchObject({ status: 2, stderr: expect.stringContaining('offset 2') })
  expect(await run('query $.a -l', '{"a":1}\n{"a":2,}')).toMatchObject({
    status: 1,
    stdout: '1\n',
    stderr: expect.stringMatching(/<stdin>:2:8: .* Remove the comma/),
  })
})

test.each([
  ['```json\n{}\n```', 'json', 'Markdown code fence'],
  ['[-Infinity]', 'json', 'no NaN or Infinity'],
  ['// note\n{}', 'json', 'no comments'],
  ["{'a':1}", 'json', 'double quotes'],
  ['{}\r{}\r', 'lines', 'carriage return'],
  ['[\n{}\n]', 'lines', '--format json'],
])('names the cause in %j', async (input, format, cause) => {
  const result = await createCli().run(`query $ --format ${format}`, input)
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining(cause) })
})
