import { expect, test } from 'vitest'
import { createSchema, flattenIssues, formatIssues } from '../../runtime/index.ts'

const schema = createSchema({
  properties: { role: { enum: ['admin', 'editor'] } },
  optionalProperties: { email: { type: 'string' }, tags: { elements: { type: 'string' } } },
})
const source = '{\n  "role": "edtor",\n  "emial": ""\n}'
const issues = schema.validate(JSON.parse(source))

test('a list, with suggestions', () => {
  expect(formatIssues(issues)).toBe(
    'role: Expected "admin" or "editor", found "edtor". Did you mean "editor"?\n' +
      'emial: Unknown property "emial". Did you mean "email"?',
  )
  expect(formatIssues(schema.validate({ role: 'admin', tags: Array(25).fill(1) }))).toMatch(
    /tags\.19: .*\n…and 5 more$/,
  )
})

test('a bad timestamp is shown a good one', () => {
  expect(formatIssues(createSchema({ type: 'timestamp' }).validate('2024-01-01'))).toContain('T09:00:00Z')
})

test('code frames, also for issues that came from a value', () => {
  const framed = formatIssues(issues, { source, limit: 1 })
  expect(framed.split('\n')).toEqual([
    'role: Expected "admin" or "editor", found "edtor". Did you mean "editor"? (line 2, column 11)',
    '  1 | {',
    '> 2 |   "role": "edtor",',
    '    |           ^',
    '',
    '…and 1 more',
  ])
  expect(formatIssues(schema.safeParseJson(source).error.issues, { source: Buffer.from(source), limit: 1 })).toBe(
    framed,
  )
  expect(issues[0].line).toBeUndefined()
})

test('a frame stays short on one long line, with the caret under the value', () => {
  const long = JSON.stringify({ role: 'admin', tags: [...Array(200_000).fill('tag'), 42, ...Array(99).fill('tag')] })
  const [, line, caret] = formatIssues(schema.safeParseJson(long).error.issues, { source: long }).split('\n')
  expect(line.length).toBeLessThan(120)
  expect(line.slice(caret.indexOf('^'))).toMatch(/^42,/)
})

test('malformed sources get a frame too', () => {
  for (const bad of ['{"role": }', Buffer.from('{"role": \xff}', 'latin1')]) {
    expect(formatIssues(schema.safeParseJson(bad).error.issues, { source: bad })).toMatch(/\n {4}\| {10}\^$/)
  }
})

test('long values are cut and control characters escaped', () => {
  const nasty = `\u001b[2J\u009b\u202e\u2028\n${'x'.repeat(5000)}`
  const text = JSON.stringify({ role: nasty, [nasty]: 1 })
  const { error } = schema.safeParseJson(text)
  const formatted = formatIssues(error.issues, { source: text })
  expect(formatted.length).toBeLessThan(1000)
  expect(formatted.replaceAll('\n', '')).not.toMatch(/[\p{C}\u2028]/u)
  expect(error.message.replaceAll('\n', '')).not.toMatch(/\p{C}/u)
})

test('messages can be reworded by code', () => {
  const messages = {
    unknown_property: 'Champ inconnu',
    invalid_enum: ({ found }, suggestion) => `${found} : vouliez-vous dire ${suggestion} ?`,
  }
  expect(formatIssues(issues, { messages })).toBe('role: "edtor" : vouliez-vous dire editor ?\nemial: Champ inconnu')
  expect(flattenIssues(issues, { messages }).emial).toEqual(['Champ inconnu'])
})

test('flattenIssues gives messages by field, whatever its name', () => {
  const fields = flattenIssues(schema.validate(JSON.parse('{"tags":[1],"__proto__":1}')))
  expect(Object.entries(fields)).toEqual([
    ['role', ['Missing property "role"']],
    ['tags.0', ['Expected string, found 1']],
    ['__proto__', ['Unknown property "__proto__"']],
  ])
  expect(fields.constructor).toBeUndefined()
  expect(flattenIssues(schema.validate(null))['']).toEqual(['Expected object, found null'])
})
