// Metro's transform worker: it hands the user's own worker a schema's module in place of the schema.
import { createHash } from 'node:crypto'
import { createRequire } from 'node:module'
import { isAbsolute, resolve } from 'node:path'
import { moduleOfFile } from '../../files/module-of-file.ts'
import { runtimeByNameOrPath } from '../../files/runtime-location.ts'
import { isSchemaPath } from '../../files/schema-name.ts'
import { logWarnings } from '../log-warnings.ts'

export interface SchemaInputs {
  path: string
  imports: string[]
}

export interface TransformResult {
  dependencies: { data: { key: string } }[]
  jtd?: SchemaInputs
}

interface Config {
  jtdWrappedWorker: string
}

interface Options {
  type: string
  dev: boolean
}

interface Worker {
  transform: typeof transform
  getCacheKey?: typeof getCacheKey
}

const require = createRequire(import.meta.url)

export async function transform(
  config: Config,
  root: string,
  filename: string,
  data: Buffer,
  options: Options,
): Promise<TransformResult> {
  const worker = wrappedWorker(config)
  if (!isSchemaPath(filename)) return worker.transform(config, root, filename, data, options)

  const path = resolve(root, filename)
  const consulted = new Set<string>()
  const { code } = logWarnings(moduleOfFile(path, 'module', runtimeByNameOrPath(path), consulted))
  // By its own name it would be parsed as JSON, or, if it is YAML, shipped as an asset.
  const result = await worker.transform(config, root, `${filename}.js`, Buffer.from(code), {
    ...options,
    type: 'module',
  })
  return { ...(options.dev ? keyedBy(code, result) : result), jtd: { path, imports: [...consulted] } }
}

export function getCacheKey(config: Config, ...rest: unknown[]): string {
  return wrappedWorker(config).getCacheKey?.(config, ...rest) ?? ''
}

/** The dev server sends no update for a file whose text is the same, unless the keys of its dependencies differ. */
function keyedBy(code: string, result: TransformResult): TransformResult {
  const hash = createHash('sha256').update(code).digest('base64')
  const dependencies = result.dependencies.map((one) => ({ ...one, data: { ...one.data, key: one.data.key + hash } }))
  return { ...result, dependencies }
}

function wrappedWorker({ jtdWrappedWorker: name }: Config): Worker {
  if (isAbsolute(name)) return require(name)
  // The default is a bare name, which only Metro is sure to be able to resolve.
  const metro = Object.keys(require.cache).find((path) => /[/\\]metro[/\\]src[/\\]/.test(path))
  return createRequire(metro ?? resolve('package.json'))(name)
}
