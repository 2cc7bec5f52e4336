import { existsSync, statSync } from 'node:fs'
import { compileFile } from '../../files/compile-file.ts'
import { applyChange, planDeclaration } from '../../files/declarations.ts'
import { findSchemas } from '../../files/find-schemas.ts'
import { ImportGraph } from '../../files/import-graph.ts'
import { createMatcher } from '../../files/matcher.ts'
import { displayPath, isInNodeModules, realPath } from '../../files/paths.ts'
import { isSchemaPath, SCHEMA_GLOB } from '../../files/schema-name.ts'
import { isWithin, SchemaWatcher } from '../../files/watch-schemas.ts'
import { endOnSignals, withTidyInterruption } from '../interruption.ts'
import { EXIT, printError, printMessage, printResult, printWarning } from '../output.ts'
import { createOutputMatcher } from '../output-folders.ts'
import { printSchemaWarning } from '../schema-warning.ts'
import { tsconfigWarnings } from '../tsconfig.ts'
import { typeScriptWarnings } from '../typescript-version.ts'

interface Flags {
  check?: boolean
  watch?: boolean
  exclude?: string[]
}

export async function runTypes(named: string[], { check = false, watch = false, exclude = [] }: Flags): Promise<void> {
  const paths = named.length > 0 ? named : ['.']
  const targets = paths.map(resolveTarget)
  const matchesExclude = createMatcher(exclude, process.cwd())
  const isOutput = named.length > 0 ? () => false : createOutputMatcher(process.cwd())
  const isExcluded = (path: string) => matchesExclude(path) || isOutput(path)
  const warnAboutTsconfig = createSetUpWarner()

  let lastPass: Promise<unknown> = Promise.resolve()
  const graph = new ImportGraph()
  const watcher = watch ? new SchemaWatcher(targets, onChange) : undefined

  function onChange(path: string): void {
    const isWanted = isSchemaPath(path) && isWithin(targets, path) && !isExcluded(path)
    enqueue(() => [...(isWanted ? [path] : []), ...graph.dependentsOf(path)]).catch(printError)
  }

  /** One pass at a time, so that the types of an old schema cannot land after those of a newer one. */
  function enqueue(schemasOf: () => string[]): Promise<number[]> {
    const pass = lastPass.then(() => updateAll(schemasOf()))
    lastPass = pass.catch(() => {})
    return pass
  }

  async function updateAll(schemas: string[]): Promise<number[]> {
    const report = createErrorReporter()
    const outcomes: number[] = []
    for (const path of schemas) {
      const consulted = new Set<string>()
      const updating = update(path, check, consulted, report)
      graph.set(path, consulted)
      for (const file of consulted) watcher?.add(file)
      outcomes.push(await updating)
    }
    warnAboutTsconfig(schemas)
    return outcomes
  }

  if (watch) endOnSignals()
  // Listen before the first pass, so that no edit falls between the two.
  await watcher?.start(printError)

  const found = targets.flatMap((target) =>
    statSync(target).isDirectory() ? findSchemas(target, { anyCase: true }) : [target],
  )
  const wanted = [...new Set(found)].filter((path) => !isExcluded(path))
  for (const path of wanted.filter(isMiscased)) printWarning(miscasedReason(displayPath(path)))
  const schemas = wanted.filter(isSchemaPath)
  const outcomes = await enqueue(() => schemas)

  if (schemas.length === 0) printMessage(`No file matches ${SCHEMA_GLOB} in ${paths.join(', ')}`)
  if (outcomes.includes(EXIT.rejected)) printMessage('Types are out of date. Run `unplugin-jtd types` to update them.')
  if (watch) printMessage('Watching for changes. Press Ctrl+C to stop.')
  else process.exitCode = outcomes.reduce((worst, outcome) => Math.max(worst, outcome), EXIT.success)
}

const isMiscased = (path: string): boolean => !isSchemaPath(path) && isSchemaPath(path.toLowerCase())

/** Types for such a file would promise a validator where the import gives plain data. */
const miscasedReason = (path: string): string =>
  `${path} gets no types, since bundlers compile only ${SCHEMA_GLOB} in lower case. Rename it.`

function resolveTarget(path: string): string {
  const target = realPath(path)
  if (!existsSync(target)) throw new Error(`${path} does not exist.`)
  if (isInNodeModules(target)) throw new Error(`${path} is in node_modules, where types are never written.`)
  if (statSync(target).isFile() && isMiscased(target)) throw new Error(miscasedReason(path))
  if (!statSync(target).isDirectory() && !isSchemaPath(target)) {
    throw new Error(`${path} is neither a folder nor a schema file (${SCHEMA_GLOB}).`)
  }
  return target
}

/** Updates or checks the types of one schema, and returns the exit code that it calls for. */
async function update(
  schemaPath: string,
  checkOnly: boolean,
  consulted: Set<string>,
  report: (error: unknown) => void,
): Promise<number> {
  try {
    const changes = planDeclaration(schemaPath, () => {
      const compiled = compileFile(schemaPath, undefined, consulted)
      compiled.warnings.forEach(printSchemaWarning)
      return compiled
    })
    for (const change of changes) {
      if (!checkOnly) await withTidyInterruption(() => applyChange(change))
      const action = change.kind === 'orphaned' ? 'removed' : 'wrote'
      printResult(`${checkOnly ? change.kind : action} ${displayPath(change.path)}`)
    }
    return checkOnly && changes.length > 0 ? EXIT.rejected : EXIT.success
  } catch (error) {
    report(error)
    return EXIT.failure
  }
}

/** A mistake in a shared file fails all its dependents, and is worth printing once. */
function createErrorReporter(): (error: unknown) => void {
  const printed = new Set<string>()
  return (error) => {
    if (!printed.has(String(error))) printError(error)
    printed.add(String(error))
  }
}

function createSetUpWarner(): (schemaPaths: string[]) => void {
  const printed = new Set<string>()
  return (schemaPaths) => {
    const present = schemaPaths.filter((path) => existsSync(path))
    for (const warning of [...tsconfigWarnings(present), ...typeScriptWarnings(present)]) {
      if (!printed.has(warning)) printMessage(`warning: ${warning}`)
      printed.add(warning)
    }
  }
}
