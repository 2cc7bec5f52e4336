import { expect, test } from 'vitest'
import { projectFor, rollupAlone, vite, webpack } from '../../support/bundlers.ts'
import { createProject } from '../../support/project.ts'
import { AJV_UNION, AJV_UNION_WARNING } from '../../support/schemas.ts'

const FILES = {
  ...AJV_UNION,
  'src/main.js': "import { is } from './either.jtd.json'; console.log(is(1))",
  'src/main.cjs': "console.log(require('./either.jtd.json').is(1))",
}

test.each([vite, rollupAlone, webpack])("$name shows the warning about Ajv's union", async (bundler) => {
  const { stdout, stderr } = await projectFor(bundler, FILES).run(...bundler.command)
  expect((stdout + stderr).match(AJV_UNION_WARNING)).toHaveLength(1)
})

test.each(['src/main.js', 'src/main.cjs'])('Node shows it for %s', async (file) => {
  const { stdout, stderr } = await createProject(FILES).run('node', '--import', 'unplugin-jtd/register', file)
  expect([stdout.trim(), stderr.match(AJV_UNION_WARNING)?.length]).toEqual(['true', 1])
})
