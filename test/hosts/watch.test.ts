import { expect, test } from 'vitest'
import { projectFor, rollup, rollupAlone, runBundle, vite, webpack } from '../support/bundlers.ts'
import { eventually } from '../support/process.ts'
import { BROKEN, BROKEN_PLACE, NUMERIC_ID, TEXT_ID } from '../support/schemas.ts'

test.each([vite, rollupAlone, rollup, webpack])('$name follows edits, mistakes and their mending', async (bundler) => {
  const project = projectFor(bundler, {
    'src/user.jtd.json': BROKEN,
    'src/only-types.jtd.json': NUMERIC_ID,
    'src/main.js': "import { is } from './user.jtd.json'; console.log(is({ id: 1 }))",
  })
  const { printed } = project.start(...bundler.command, '--watch')
  const reportsMistake = () => expect(printed.output).toMatch(BROKEN_PLACE)
  const prints = (expected: boolean) => async () => expect(await runBundle(project)).toBe(expected)

  await eventually(reportsMistake)
  await project.saveUntil({ 'src/user.jtd.json': NUMERIC_ID }, prints(true))
  expect(project.read('src/user.jtd.d.json.ts')).toContain('id: number')

  printed.output = ''
  await project.saveUntil({ 'src/user.jtd.json': BROKEN }, reportsMistake)
  expect(project.read('src/user.jtd.d.json.ts')).toContain('id: number')

  await project.saveUntil({ 'src/user.jtd.json': TEXT_ID }, prints(false))
  expect(project.read('src/user.jtd.d.json.ts')).toContain('id: string')

  await project.saveUntil({ 'src/only-types.jtd.json': TEXT_ID }, () =>
    expect(project.read('src/only-types.jtd.d.json.ts')).toContain('id: string'),
  )

  project.remove('src/user.jtd.json')
  await eventually(() => expect(project.list('src').filter((name) => name.startsWith('user'))).toEqual([]))
})
