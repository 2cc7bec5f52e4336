import { expect } from 'vitest'
import { APP, type Bundler, projectFor, runBundle } from '../support/bundlers.ts'

export async function expectToBuildTheApp(bundler: Bundler): Promise<void> {
  const project = projectFor(bundler).copy(APP.folder)
  const { status, output } = await project.run(...bundler.command)
  expect(status, output).toBe(0)
  expect(output).not.toMatch(/warn|\(!\)/i)
  expect(await runBundle(project)).toEqual(APP.prints)
  expect(project.read('src/user.jtd.d.json.ts')).toContain('type User =')
  expect(JSON.parse(project.read('dist/main.js.map')).sources).toContainEqual(
    expect.stringMatching(/(?:\.\.|\/\.)\/src\/user\.jtd\.json$/),
  )
}
