import { createRequire } from 'node:module'
import { build } from 'esbuild'
import { schemas } from './docs.ts'

/** The documents in the shared folder, with how many operations each has. */
export const DOCUMENTS = {
  'box.json': 296,
  'discord.json': 242,
  'kratos.yaml': 56,
  'museum.yaml': 8,
  'petstore.yaml': 19,
  'realworld.yaml': 19,
}

/** The exports of an `api.ts` in a folder where the package resolves. */
export async function importApi(path) {
  const outfile = `${path}.js`
  await build({ entryPoints: [path], outfile, bundle: true, format: 'esm', packages: 'external', plugins: [schemas] })
  return createRequire(import.meta.url)(outfile)
}
