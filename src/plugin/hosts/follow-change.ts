import type { Project } from '../project.ts'

/** The `watchChange` hook of a bundler that watches the files of its last build, and no folders. */
export function followChange(project: Project): (file: string) => void {
  return (file) => {
    project.fileChanged(file)
    project.discoverFrom(file)
  }
}
