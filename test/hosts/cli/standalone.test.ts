import { expect, test } from 'vitest'
import { createCli } from '../../cli/run.ts'
import { succeed } from '../../support/process.ts'
import { describeShared, readShared } from '../../support/shared.ts'

describeShared('standalone modules', () => {
  test('pass the RFC’s suite', async () => {
    const cases = Object.values(readShared('suites/jtd/validation.json'))
    const { folder, run } = createCli({
      'package.json': { type: 'module' },
      ...Object.fromEntries(cases.map(({ schema }, index) => [`schemas/${index}.jtd.json`, schema])),
      'main.js': `
        const results = []
        for (const [index, instance] of ${JSON.stringify(cases.map(({ instance }) => instance))}.entries()) {
          const { is, validate } = await import('./out/' + index + '.js')
          results.push({ valid: is(instance), errors: validate(instance) })
        }
        console.log(JSON.stringify(results))`,
    })
    await succeed(run('compile schemas --out-dir out'))
    const paths = (errors) =>
      errors.map(({ instancePath, schemaPath }) => JSON.stringify([instancePath, schemaPath])).sort()
    const results = JSON.parse(await succeed(folder.run(process.execPath, 'main.js')))
    expect(results.map(({ valid, errors }) => [valid, paths(errors)])).toEqual(
      cases.map(({ errors }) => [!errors.length, paths(errors)]),
    )
  })
})
