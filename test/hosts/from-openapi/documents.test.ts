import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { toOpenApi } from '../../../runtime/http/server.ts'
import { DOCUMENTS, importApi } from '../../support/openapi.ts'
import { describeShared } from '../../support/shared.ts'
import { compare } from './agreement.ts'
import { convert, sharedDocument } from './convert.ts'

const USE = `import { createClient } from 'unplugin-jtd/client'
import { api } from './api/api.js'
export const names: string[] = Object.keys(createClient(api))`

describeShared('public OpenAPI documents', () => {
  test.each(Object.entries(DOCUMENTS))('%s gives %i routes that compile, and agree with Ajv', async (file, count) => {
    const path = sharedDocument(file)
    const project = (await convert(path)).write({ 'src/main.ts': USE })
    expect(await project.run('tsc')).toMatchObject({ status: 0, output: '' })

    const { api, ...routes } = await importApi(project.path('src/api/api.ts'))
    expect(Object.keys(api)).toHaveLength(count)
    for (const [name, route] of Object.entries(api)) expect(routes[name]).toBe(route)
    // It refuses a contract that breaks any rule.
    expect(toOpenApi(api, { title: file, version: '1' }).openapi).toMatch(/^3/)

    const document = (file.endsWith('.json') ? JSON.parse : parse)(readFileSync(path, 'utf8'))
    const { disagreements, ...tally } = compare(document, api)
    console.log(file, { ...tally, disagreements: disagreements.length })
    expect(tally.rejected / tally.values).toBeGreaterThan(0.25)
    expect(1 - disagreements.length / tally.values, JSON.stringify(disagreements.slice(0, 3))).toBeGreaterThanOrEqual(
      0.98,
    )
  })
})
