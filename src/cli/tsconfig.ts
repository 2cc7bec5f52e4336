import { dirname, join, resolve } from 'node:path'
import { createFilesMatcher, findTsconfig, parseTsconfig, type TsConfigResult } from 'get-tsconfig'
import { displayPath } from '../files/paths.ts'

/** A warning for each tsconfig under which TypeScript would refuse the declarations of these schemas. */
export function tsconfigWarnings(schemaPaths: string[]): string[] {
  const folders = new Set(schemaPaths.map((path) => dirname(path)))
  return [...new Set([...folders].flatMap(warningsFor))]
}

/** The options under which a file in the folder is compiled, if a tsconfig can be read that says so. */
export function compilerOptionsFor(folder: string): TsConfigResult['config']['compilerOptions'] {
  const nearest = findTsconfig(folder)
  try {
    const configs = nearest ? withReferences(nearest) : []
    return configs.find((config) => covers(config, folder))?.config.compilerOptions
  } catch {
    // `tsconfigWarnings` says why.
    return undefined
  }
}

const covers = (config: TsConfigResult, folder: string): boolean =>
  !!createFilesMatcher(config)(join(folder, 'index.ts'))

function warningsFor(folder: string): string[] {
  const nearest = findTsconfig(folder)
  if (!nearest) return []
  try {
    return configsLackingOption(withReferences(nearest), folder).map(
      ({ path }) =>
        `${displayPath(path)} lacks "allowArbitraryExtensions": true in its compilerOptions. ` +
        'Without it TypeScript refuses the generated types (TS6263).',
    )
  } catch (error) {
    return [`Cannot check ${displayPath(nearest)} for "allowArbitraryExtensions": ${(error as Error).message}`]
  }
}

function configsLackingOption(configs: TsConfigResult[], folder: string): TsConfigResult[] {
  const lacksOption = ({ config }: TsConfigResult) => !config.compilerOptions?.allowArbitraryExtensions
  const covering = configs.filter((config) => covers(config, folder))
  if (covering.length > 0) return covering.filter(lacksOption)
  // Any project may import a schema that none includes, so one with the option is taken to be the importer.
  const compiling = configs.filter(({ config }) => config.files?.length !== 0 || config.include?.length)
  return compiling.every(lacksOption) ? compiling : []
}

function withReferences(path: string, seen = new Set<string>()): TsConfigResult[] {
  if (seen.has(path)) return []
  seen.add(path)
  const config = parseTsconfig(path)
  const referenced = (config.references ?? []).flatMap((reference) => {
    const target = resolve(dirname(path), reference.path)
    return withReferences(target.endsWith('.json') ? target : join(target, 'tsconfig.json'), seen)
  })
  return [{ path, config }, ...referenced]
}
