import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { parse } from 'yaml'
import { createSchema } from '../../../runtime/index.ts'
import { compile } from '../../../src/compiler/index.ts'
import { fromJsonSchema } from '../../../src/tools/from-json-schema/index.ts'
import { Random } from '../../../src/tools/sample/random.ts'
import { describeShared, SHARED } from '../../support/shared.ts'
import { createAjv, edited, forAjv, oneOfAsAnyOf } from './judge.ts'
import { valueFor } from './values.ts'

const VALUES_FOR_EACH = 60

/** Whether a warning points into the named schema, or into one that it leads to. */
function leadsToWarning(name, schemas, warned) {
  const reached = new Set([name])
  for (const one of reached) {
    for (const [, next] of JSON.stringify(schemas[one]).matchAll(/"#\/components\/schemas\/([^"/]+)/g))
      reached.add(next)
  }
  return [...reached].some((one) => warned.has(one))
}

function read(file) {
  const text = readFileSync(join(SHARED, 'openapi', file), 'utf8')
  const value = file.endsWith('.json') ? JSON.parse(text) : parse(text)
  const { schema, warnings } = fromJsonSchema({ value, uri: 'file:///api', name: 'api' })
  const { schemas } = value.components
  const warned = new Set(warnings.map(({ path }) => path[2]))
  const exact = Object.keys(schemas).filter((name) => !leadsToWarning(name, schemas, warned))
  return { file, original: { components: { schemas } }, names: Object.keys(schemas), schema, warned, exact }
}

describeShared('the named schemas of public OpenAPI documents', () => {
  let documents = []
  beforeAll(() => {
    documents = readdirSync(join(SHARED, 'openapi'))
      .filter((file) => /\.(json|yaml)$/.test(file))
      .map(read)
  })
  const total = (count) => documents.reduce((sum, document) => sum + count(document), 0)

  test('at least 95% convert with no warning', () => {
    const all = total(({ names }) => names.length)
    const clean = all - total(({ warned }) => warned.size)
    console.log(`Of ${all}, ${clean} have no warning, and ${total(({ exact }) => exact.length)} refer to none that has`)
    expect(clean / all).toBeGreaterThanOrEqual(0.95)
  })

  test('each document builds', () => {
    for (const { schema, names } of documents) {
      expect(Object.keys(schema.definitions)).toEqual(expect.arrayContaining(names))
      expect(compile(JSON.stringify(schema)).code).toContain('export')
    }
  })

  test('Ajv agrees on samples and near misses', () => {
    const counts = { accepted: 0, rejected: 0, looserByOneOf: 0, looserByWarning: 0 }
    const disagreements = []
    const neverAccepted = []
    for (const { file, original, names, schema, exact } of documents) {
      const ajv = createAjv()
        .addSchema(edited(original, forAjv), 'original')
        .addSchema(edited(edited(original, forAjv), oneOfAsAnyOf), 'anyOf')
      const properties = Object.fromEntries(names.map((name) => [name, { ref: name }]))
      const ours = createSchema({ definitions: schema.definitions, optionalProperties: properties })
      for (const name of names) {
        const accepts = (version, value) => ajv.validate(`${version}#/components/schemas/${name}`, value)
        const random = new Random(name)
        const acceptedBefore = counts.accepted
        for (let made = 0; made < VALUES_FOR_EACH; made++) {
          const value = valueFor(original.components.schemas[name], original, random, [0, 0.03, 0.2][made % 3])
          const [theirs, our] = [accepts('original', value), ours.safeParse({ [name]: value }).success]
          if (theirs === our) counts[our ? 'accepted' : 'rejected']++
          else if (our && accepts('anyOf', value)) counts.looserByOneOf++
          else if (our && !exact.includes(name)) counts.looserByWarning++
          else disagreements.push({ file, name, theirs, value: JSON.stringify(value).slice(0, 300) })
        }
        if (counts.accepted === acceptedBefore) neverAccepted.push(name)
      }
    }
    console.log(counts, `No valid sample for: ${neverAccepted.join(', ')}`)
    expect(disagreements.slice(0, 5)).toEqual([])
    const all = total(({ names }) => names.length)
    expect(neverAccepted.length / all).toBeLessThan(0.02)
    expect(counts.rejected / (all * VALUES_FOR_EACH)).toBeGreaterThan(0.15)
  })
})
