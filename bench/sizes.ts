import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { valibotSource } from './peers/valibot.ts'
import { signUp, signUpLessUrl } from './ruled-workloads.ts'
import { hasSharedWorkloads, readWorkload, type Workload, writeModule } from './workloads.ts'

export interface Size {
  what: string
  bytes: number
  budget: number
}

/** What an app that has this entry ships, minified. */
export async function minified(entry: string): Promise<string> {
  const stdin = { contents: entry, resolveDir: import.meta.dirname }
  const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: 'esm', write: false })
  return outputFiles[0].text
}

const gzipped = async (entry: string): Promise<number> => gzipSync(await minified(entry), { level: 9 }).length

/** What the client adds to a bundle of a schema module's default export. */
async function addedByClient(path: string): Promise<number> {
  const schema = `export { default } from ${JSON.stringify(path)}`
  const client = "export { createClient, defineApi } from 'unplugin-jtd/client'"
  return (await gzipped(`${schema}\n${client}`)) - (await gzipped(schema))
}

/** Each budgeted bundle, minified and gzipped. */
export async function measureSizes(): Promise<Size[]> {
  if (!hasSharedWorkloads) throw new Error('The size budgets are set for the schemas in ../shared/workloads')
  const from = (workload: string, name: string): Promise<number> =>
    gzipped(`export { ${name} } from ${JSON.stringify(writeModule(readWorkload(workload)))}`)
  return [
    { what: 'user: is', bytes: await from('user', 'is'), budget: 500 },
    { what: 'user: safeParse', bytes: await from('user', 'safeParse'), budget: 2300 },
    { what: 'user: default export', bytes: await from('user', 'default'), budget: 6000 },
    { what: 'github-issues: default export', bytes: await from('github-issues', 'default'), budget: 12_000 },
    {
      what: 'sign-up less its URL: safeParse',
      bytes: await gzipped(`export { safeParse } from ${JSON.stringify(writeModule(signUpLessUrl))}`),
      budget: Math.floor(1.3 * (await measureValibot(signUpLessUrl))),
    },
    {
      what: 'sign-up: safeParse',
      bytes: await gzipped(`export { safeParse } from ${JSON.stringify(writeModule(signUp))}`),
      budget: 3000,
    },
    { what: 'query', bytes: await gzipped("export { query } from 'unplugin-jtd/runtime'"), budget: 5000 },
    { what: 'client, added to user', bytes: await addedByClient(writeModule(readWorkload('user'))), budget: 3200 },
  ]
}

/** Valibot's `safeParse` with the same checks, minified and gzipped. */
export const measureValibot = ({ schema }: Workload): Promise<number> =>
  gzipped(`import * as v from 'valibot'
    const schema = ${valibotSource(schema)}
    export const safeParse = (value) => v.safeParse(schema, value)`)
