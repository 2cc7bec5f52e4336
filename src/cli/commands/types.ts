import { existsSync, statSync } from 'node:fs'
import { type Command, Option } from 'commander'
import { applyChange, planDeclaration } from '../../plugin/declarations.ts'
import { findSchemas } from '../../plugin/find-schemas.ts'
import { createMatcher } from '../../plugin/matcher.ts'
import { displayPath, isInNodeModules, realPath } from '../../plugin/paths.ts'
import { isSchemaPath, SCHEMA_GLOB } from '../../plugin/schema-name.ts'
import { EXIT, printError, printMessage, printResult } from '../output.ts'
import { tsconfigWarnings } from '../tsconfig.ts'
import { watchSchemas } from '../watch-schemas.ts'

interface Flags {
  check?: boolean
  watch?: boolean
  exclude?: string[]
}

const EXAMPLES = `
Examples:
  unplugin-jtd types && tsc     write the types, then check the project
  unplugin-jtd types --check    fail in CI if committed types are stale
  unplugin-jtd types src --watch`

/** Adds `types`, which keeps the declaration beside each schema up to date. */
export function addTypesCommand(program: Command): void {
  program
    .command('types')
    .description('write a declaration file beside each schema, and remove orphaned ones')
    .argument('[paths...]', 'schema files, or folders to search', ['.'])
    .addOption(new Option('--check', 'change nothing, and exit with 1 if any types are stale').conflicts('watch'))
    .option('-w, --watch', 'keep running, and follow changes to the schemas')
    .option('--exclude <glob>', 'skip schemas that match (repeatable)', (glob, all: string[] = []) => [...all, glob])
    .addHelpText('after', EXAMPLES)
    .action(runTypes)
}

async function runTypes(paths: string[], { check = false, watch = false, exclude = [] }: Flags): Promise<void> {
  const targets = paths.map(resolveTarget)
  const isExcluded = createMatcher(exclude, process.cwd())
  const warnAboutTsconfig = createTsconfigWarner()

  if (watch) {
    const follow = (path: string) => {
      if (isExcluded(path)) return
      update(path, false)
      warnAboutTsconfig([path])
    }
    // Listen before the first pass, so that no edit falls between the two.
    await Promise.all(targets.map((target) => watchSchemas(target, follow)))
  }

  const found = targets.flatMap((target) => (statSync(target).isDirectory() ? findSchemas(target) : [target]))
  const schemas = [...new Set(found)].filter((path) => !isExcluded(path))
  const outcomes = schemas.map((path) => update(path, check))
  warnAboutTsconfig(schemas)

  if (schemas.length === 0) printMessage(`No file matches ${SCHEMA_GLOB} in ${paths.join(', ')}`)
  if (outcomes.includes(EXIT.rejected)) printMessage('Types are out of date. Run `unplugin-jtd types` to update them.')
  if (watch) printMessage('Watching for changes. Press Ctrl+C to stop.')
  else process.exitCode = outcomes.reduce((worst, outcome) => Math.max(worst, outcome), EXIT.success)
}

function resolveTarget(path: string): string {
  const target = realPath(path)
  if (!existsSync(target)) throw new Error(`${path} does not exist.`)
  if (isInNodeModules(target)) throw new Error(`${path} is in node_modules, where types are never written.`)
  if (!statSync(target).isDirectory() && !isSchemaPath(target)) {
    throw new Error(`${path} is neither a folder nor a schema file (${SCHEMA_GLOB}).`)
  }
  return target
}

/** Updates or checks the types of one schema, and returns the exit code that it calls for. */
function update(schemaPath: string, checkOnly: boolean): number {
  try {
    const changes = planDeclaration(schemaPath)
    for (const change of changes) {
      if (!checkOnly) applyChange(change)
      const action = change.kind === 'orphaned' ? 'removed' : 'wrote'
      printResult(`${checkOnly ? change.kind : action} ${displayPath(change.path)}`)
    }
    return checkOnly && changes.length > 0 ? EXIT.rejected : EXIT.success
  } catch (error) {
    printError(error)
    return EXIT.failure
  }
}

function createTsconfigWarner(): (schemaPaths: string[]) => void {
  const printed = new Set<string>()
  return (schemaPaths) => {
    for (const warning of tsconfigWarnings(schemaPaths.filter((path) => existsSync(path)))) {
      if (!printed.has(warning)) printMessage(`warning: ${warning}`)
      printed.add(warning)
    }
  }
}
