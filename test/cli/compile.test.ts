import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { succeed } from '../support/process.ts'
import { CHECKOUT, Folder } from '../support/project.ts'

const compileIn = (folder, ...args) =>
  folder.run(process.execPath, join(CHECKOUT, 'dist/src/cli/index.js'), 'compile', ...args)

/** A folder with no node_modules, in it or above it. */
const bare = (files) => new Folder().write({ 'package.json': { type: 'module' }, ...files })

test('a module and its types work where the package is not installed', async () => {
  const folder = bare({
    'schemas/bill.jtd.json': {
      metadata: { imports: ['./date.jtd.yaml'] },
      definitions: { map: { values: { type: 'float64', metadata: { as: 'JsonNumber' } } }, text_decoder: {} },
      properties: { due: { ref: 'date' }, sums: { ref: 'map' } },
    },
    'schemas/date.jtd.yaml': 'type: timestamp\nmetadata: { as: Date }',
    'tsconfig.json': { compilerOptions: { strict: true, module: 'nodenext', types: [] }, files: ['main.ts'] },
    'main.ts': `
      import schema, { type Bill, JsonNumber, Map as Sums, parseJson, stringify, ValidationError } from './out/bill.js'
      const bill: Bill = parseJson(new TextEncoder().encode('{"due":"1970-01-01T00:00:00Z","sums":{"a":1.10}}'))
      bill.sums.b = JsonNumber.of('1e2')
      console.log(bill.due.getTime(), stringify(bill), Sums.is({ a: 1 }), schema.Bill['~standard'].jsonSchema.input().type)
      try {
        // @ts-expect-error
        stringify({ ...bill, due: 1 })
      } catch (error) {
        if (error instanceof ValidationError) console.log(error.issues[0].path)
      }`,
  })
  expect(await succeed(compileIn(folder, 'schemas', '--out-dir', 'out'))).toBe(
    'out/bill.js\nout/bill.d.ts\nout/date.js\nout/date.d.ts\n',
  )
  await succeed(folder.run(process.execPath, join(CHECKOUT, 'node_modules/typescript/bin/tsc')))
  expect(await succeed(folder.run(process.execPath, 'main.js'))).toBe(
    `0 {"due":"1970-01-01T00:00:00.000Z","sums":{"a":1.10,"b":1e2}} true object\n[ 'due' ]\n`,
  )
})

test('a definition may have any name that the embedded types use', async () => {
  const { types } = JSON.parse(readFileSync(join(CHECKOUT, 'dist/embedded-runtime.json'), 'utf8'))
  const definitions = Object.fromEntries(types.match(/\b[A-Z][a-z]\w*/g).map((name) => [name, { type: 'boolean' }]))
  const folder = bare({
    'names.jtd.json': { definitions, ref: 'Error' },
    'tsconfig.json': { compilerOptions: { strict: true, module: 'nodenext', noEmit: true, types: [] } },
    'main.ts': `import names from './names.js'
      export const message: string | undefined = names.safeParseJson(new Uint8Array()).error?.message`,
  })
  await succeed(compileIn(folder, 'names.jtd.json', '--out-dir', '.'))
  const checked = await folder.run(process.execPath, join(CHECKOUT, 'node_modules/typescript/bin/tsc'))
  expect(checked).toMatchObject({ status: 0, output: '' })
})

test.each([
  ['a mistake in any schema', { 'b.jtd.json': { type: 'int' } }, 'b.jtd.json:2:11'],
  ['two schemas of one name', { 'more/A.jtd.yaml': '{}' }, 'would both be written'],
  ['a file that someone wrote', { 'out/a.d.ts': 'export {}' }, 'was not generated'],
])('%s writes nothing', async (_, files, message) => {
  const folder = bare({ 'a.jtd.json': {}, ...files })
  expect(await compileIn(folder, '**/*.jtd.*', '--out-dir', 'out')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  })
  expect(folder.has('out/a.js')).toBe(false)
})
