import { expect, it } from 'vitest'
import { createSchema, validate } from '../../runtime/index.ts'
import { load } from '../support/modules.ts'
import { describeShared, readShared } from '../support/shared.ts'

describeShared('the JSON Schema suite’s cases for our rules', () => {
  const cases = readShared('suites/rules/cases.json')
  const modules = new Map()
  const generated = (schema) => {
    const text = JSON.stringify(schema)
    if (!modules.has(text)) modules.set(text, load(text).default)
    return modules.get(text)
  }

  it.each([
    ['generated', generated],
    ['interpreted', createSchema],
  ])('all pass, %s', (_engine, make) => {
    expect(cases).toHaveLength(246)
    for (const { name, schema, value, valid } of cases) {
      const made = make(schema)
      const verdicts = [
        made.is(value),
        !made.validate(value).length,
        made.safeParse(value).success,
        made.safeParseJson(JSON.stringify(value)).success,
        !validate(schema, value).length,
      ]
      expect(verdicts, name).toEqual(Array(5).fill(valid))
    }
  })
})
