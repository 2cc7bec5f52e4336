import { join } from 'node:path'
import { succeed } from '../../support/process.ts'
import { createProject } from '../../support/project.ts'
import { SHARED } from '../../support/shared.ts'

export const sharedDocument = (file) => join(SHARED, 'openapi', file)

export const tsconfig = (options = {}) => ({
  'tsconfig.json': {
    compilerOptions: {
      strict: true,
      noEmit: true,
      allowArbitraryExtensions: true,
      verbatimModuleSyntax: true,
      noUnusedLocals: true,
      skipDefaultLibCheck: true,
      types: [],
      target: 'es2022',
      module: 'esnext',
      moduleResolution: 'bundler',
      ...options,
    },
    include: ['src'],
  },
})

/** Runs the command in a project, into `src/api`. */
export async function convert(path, project = createProject(tsconfig())) {
  await succeed(project.run('unplugin-jtd', 'convert', path, '--from', 'openapi', '--out-dir', 'src/api'))
  return project
}
