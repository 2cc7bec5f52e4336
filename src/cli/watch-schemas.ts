import { watch } from 'chokidar'
import { isPassedOver } from '../plugin/find-schemas.ts'
import { isSchemaPath } from '../plugin/schema-name.ts'
import { printError } from './output.ts'

/** Calls `onChange` whenever a schema in a file or folder appears, changes or goes. Resolves once it is listening. */
export function watchSchemas(target: string, onChange: (schemaPath: string) => void): Promise<void> {
  const watcher = watch(target, {
    ignoreInitial: true,
    followSymlinks: false,
    ignored: (path, stats) => isPassedOver(target, path) || (stats?.isFile() === true && !isSchemaPath(path)),
    // Editors empty a file before they fill it, and half a schema is not worth an error.
    awaitWriteFinish: { stabilityThreshold: 50, pollInterval: 10 },
  })
  watcher.on('error', printError)
  watcher.on('all', (_event, path) => {
    if (isSchemaPath(path)) onChange(path)
  })
  return new Promise((resolve) => watcher.once('ready', resolve))
}
