import { expect, test } from 'vitest'
import { eventually } from '../../support/process.ts'
import { createProject } from '../../support/project.ts'
import { BROKEN, BROKEN_PLACE, NUMERIC_ID, TEXT_ID } from '../../support/schemas.ts'
import { CHAIN, idOf } from '../follows-imports.ts'

test('types --watch follows schemas as they break, mend, appear and go', async () => {
  const project = createProject({ 'src/user.jtd.json': NUMERIC_ID })
  const { printed } = project.start('unplugin-jtd', 'types', '--watch')
  await eventually(() => expect(printed.stderr).toContain('Watching'))
  expect(project.read('src/user.jtd.d.json.ts')).toContain('id: number')

  project.write({ 'src/user.jtd.json': BROKEN })
  await eventually(() => expect(printed.stderr).toMatch(BROKEN_PLACE))
  project.write({ 'src/user.jtd.json': TEXT_ID })
  await eventually(() => expect(project.read('src/user.jtd.d.json.ts')).toContain('id: string'))
  project.write({ 'new/order.jtd.json': NUMERIC_ID })
  await eventually(() =>
    expect(printed.stdout).toContain('wrote new/order.jtd.d.json.ts\nwrote new/order.jtd.d.json.ts.map\n'),
  )
  project.remove('src/user.jtd.json')
  await eventually(() => expect(project.list('src')).toEqual([]))
})

test('types --watch retypes the dependents of a file, wherever it lies and whatever its name', async () => {
  const project = createProject(CHAIN)
  project.remove('common')
  const { printed } = project.start('unplugin-jtd', 'types', 'src', '--watch')
  await eventually(() => expect(printed.stderr).toContain('Watching'))
  expect(printed.stderr.match(/Cannot import/g)).toHaveLength(1)
  const has = (stem: string, type: string) => () =>
    expect(project.read(`src/${stem}.jtd.d.json.ts`)).toContain(`Id = ${type}`)

  await project.saveUntil({ 'common/id.jtd.json': idOf('uint8') }, has('user', 'number'))
  await project.saveUntil({ 'src/middle.jtd.yaml': 'definitions: { id: { type: string } }' }, has('user', 'string'))
  await project.saveUntil({ 'src/plain.json': idOf('boolean') }, has('unused', 'boolean'))
  expect(project.list('common')).toEqual(['id.jtd.json'])
})

test.each(['types --watch', 'compile . --beside --watch'])('a signal ends %s as it writes', async (command) => {
  const project = createProject({ 'src/user.jtd.json': NUMERIC_ID })
  const { child, finished } = project.start('unplugin-jtd', ...command.split(' '))
  child.stdout.once('data', () => child.kill())
  await finished
  expect(child.signalCode).toBe('SIGTERM')
})
