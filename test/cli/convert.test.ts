import { Ajv } from 'ajv'
import { validate } from 'jtd'
import { expect, test } from 'vitest'
import { NUMERIC_ID } from '../support/schemas.ts'
import { createCli } from './run.ts'

const FILES = {
  'list.jtd.yaml': 'metadata: { imports: [./parts/user.jtd.json] }\nelements: { ref: user }',
  'parts/user.jtd.json': NUMERIC_ID,
}

test('bundle writes one file that the jtd package reads', async () => {
  const { run, folder } = createCli(FILES)
  expect(await run('bundle list.jtd.yaml -o out/list.jtd.json')).toMatchObject({ status: 0, output: '' })
  const schema = JSON.parse(folder.read('out/list.jtd.json'))
  expect(schema).toEqual({ elements: { ref: 'user' }, definitions: { user: NUMERIC_ID } })
  expect(validate(schema, [{ id: 1 }, { id: -1 }])).toHaveLength(1)
})

test('--to json-schema writes what Ajv reads', async () => {
  const { stdout } = await createCli(FILES).run('convert list.jtd.yaml --to json-schema --target draft-07')
  const isValid = new Ajv().compile(JSON.parse(stdout))
  expect([isValid([{ id: 1 }]), isValid([{ id: -1 }])]).toEqual([true, false])
})

test('--from jddf flattens discriminators, and keeps other keys as metadata', async () => {
  const mapping = { a: { properties: { discriminator: { type: 'number', description: 'Kept' } } } }
  const { run } = createCli({ 'old.json': { values: { discriminator: { tag: 'kind', mapping } } } })
  const { stdout, stderr } = await run('convert old.json --from jddf')
  const properties = { discriminator: { type: 'float64', metadata: { description: 'Kept' } } }
  expect(JSON.parse(stdout)).toEqual({ values: { discriminator: 'kind', mapping: { a: { properties } } } })
  expect(stderr).toMatch(/^warning: old.json:10:15: "description"/)
})

test.each([
  ['', '{}', 'Say what to do'],
  [' --from jddf --target draft-07', '{}', '--target needs'],
  [' --from jddf', '{"discriminator":{"tag":"a"}}', '<stdin>:1:18: A JDDF discriminator'],
  [' --from jddf', '{"discriminator":{"tag":"a","mapping":{\n"b":{"type":"x"}}}}', '<stdin>:2:13: Unknown type'],
])('convert -%s refuses %j', async (flags, input, message) => {
  const result = await createCli().run(`convert -${flags}`, input)
  expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) })
})
