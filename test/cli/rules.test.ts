import { expect, test } from 'vitest'
import { createCli } from './run.ts'

test('bundle writes extends out, and prints the digits of a bound', async () => {
  const id = '{"type":"float64","metadata":{"as":"bigint","rules":{"maximum":9223372036854775807}}}'
  const { run } = createCli({
    'base.jtd.json': `{"properties":{"id":${id}}}`,
    'user.jtd.json': '{"metadata":{"imports":["./base.jtd.json"],"rules":{"extends":"base"}}}',
  })
  const { stdout } = await run('bundle user.jtd.json')
  expect(stdout.replace(/\s/g, '')).toBe(`{"properties":{"id":${id}}}`)
})

test.each(['types', 'compile user.jtd.json either.jtd.json --out-dir out', 'bundle user.jtd.json'])(
  "%s warns once of Ajv's union",
  async (command) => {
    const { run } = createCli({
      'either.jtd.json': '{"metadata":{"union":[{}]}}',
      'user.jtd.json': '{"ref":"either","metadata":{"imports":["./either.jtd.json"]}}',
    })
    const { stderr } = await run(command)
    expect(stderr.match(/^warning: either\.jtd\.json:1:14: .*"anyOf"/gm)).toHaveLength(1)
    expect(stderr).not.toContain('error')
  },
)
