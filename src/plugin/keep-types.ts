import { SchemaWatcher } from '../files/watch-schemas.ts'
import { logWarning } from './log-warnings.ts'
import type { Options } from './options.ts'
import { type HostSettings, Project } from './project.ts'

interface Settings extends Pick<HostSettings, 'outputFolders' | 'runtimeFor'> {
  options?: Options
}

/**
 * Writes the declarations under a folder, for a host that has no hook for the start of a build. Given `onChange`, it
 * keeps them up to date for as long as something else keeps the process alive, and returns the watcher.
 */
export function keepTypes(
  root: string,
  onChange?: (path: string) => void,
  { options = { root }, ...host }: Settings = {},
): SchemaWatcher | undefined {
  const project = new Project(options)
  const watcher =
    onChange &&
    new SchemaWatcher([root], (path) => {
      project.fileChanged(path)
      onChange(path)
    })
  project.configure({ ...host, root, watch: (path) => watcher?.add(path) })
  watcher?.start(logWarning, { persistent: false })
  project.startBuild()
  return watcher
}
