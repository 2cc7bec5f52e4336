import { Readable } from 'node:stream'
import fc from 'fast-check'
import { describe, expect, test, vi } from 'vitest'
import { createSchema, parseStream, ValidationError } from '../../runtime/index.ts'
import { mutatedText } from '../support/arbitraries.ts'

const any = createSchema({})
const point = createSchema({ properties: { x: { type: 'uint8' } } })

/** The items, and the issue that ended them if one did. */
async function collect(schema, source, options) {
  const items = []
  try {
    for await (const item of parseStream(schema, source, options)) items.push(item)
    return { items }
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error
    return { items, issue: error.issues[0] }
  }
}

const cut = (whole, size) =>
  Array.from({ length: Math.ceil(whole.length / size) }, (_, index) => whole.slice(index * size, (index + 1) * size))

const ENCODERS = [
  (text) => text,
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
]

describe.each(['lines', 'array'])('%s', (format) => {
  const write = (items) =>
    format === 'array' ? JSON.stringify(items, null, 1) : items.map((item) => JSON.stringify(item)).join('\r\n\n')
  const lists = fc.array(fc.json({ stringUnit: 'binary', maxDepth: 3 }), { maxLength: 5 })
  const documents = lists.map((texts) => JSON.parse(JSON.stringify(texts.map((text) => JSON.parse(text)))))
  const sizes = fc.integer({ min: 1, max: 9 })

  test('every chunking gives the same items', async () => {
    const property = fc.asyncProperty(documents, fc.constantFrom(...ENCODERS), sizes, async (items, encode, size) => {
      expect(await collect(any, cut(encode(write(items)), size), { format })).toEqual({ items })
    })
    await fc.assert(property, { seed: 1, numRuns: 500 })
  })

  test('and the same issue, when the text is damaged', async () => {
    const texts = documents.chain((items) => mutatedText(write(items)))
    const property = fc.asyncProperty(texts, sizes, async (text, size) => {
      const bytes = Buffer.from(text)
      const whole = await collect(any, bytes, { format })
      expect(await collect(any, cut(bytes, size), { format })).toEqual(whole)
      if (format === 'array') expect(!whole.issue).toBe(createSchema({ elements: {} }).safeParseJson(bytes).success)
    })
    await fc.assert(property, { seed: 2, numRuns: 1500 })
  })

  test('an item is limited in bytes, however it is cut', async () => {
    const bytes = Buffer.from(write(['é'.repeat(4), 'é'.repeat(9)]))
    for (const size of [1, 7, 100]) {
      const { items, issue } = await collect(any, cut(bytes, size), { format, maxItemBytes: 12 })
      expect([items, issue.code, issue.line]).toEqual([['éééé'], 'too_large', 3])
    }
  })

  test('items arrive before the stream ends, and stopping releases it', async () => {
    const start = format === 'array' ? '[{"x":1}' : '{"x":1}\n'
    const cancel = vi.fn()
    const web = new ReadableStream({ start: (queue) => queue.enqueue(start), cancel })
    const node = new Readable({ read() {} })
    node.push(start)
    for (const source of [web, node]) {
      for await (const item of parseStream(point, source, { format })) {
        expect(item).toEqual({ x: 1 })
        break
      }
    }
    expect([cancel.mock.calls.length, web.locked, node.destroyed]).toEqual([1, false, true])
  })
})

test('a bad item is reported at its place in the stream', async () => {
  expect(await collect(point, ['{"x":1}\n\n {"x"', ':-1}\n{"x":2}'])).toMatchObject({
    items: [{ x: 1 }],
    issue: { path: ['x'], line: 3, column: 7 },
  })
  expect((await collect(point, '[{"x":1},\n {"x":2}, {\n  "x": true}]', { format: 'array' })).issue).toMatchObject({
    line: 3,
    column: 8,
  })
})

test('onInvalid skips bad items', async () => {
  const lines = []
  const onInvalid = (error) => lines.push(error.issues[0].line)
  expect(await collect(point, '{"x":1}\n{\n{"y":1}\n{"x":2}', { onInvalid })).toEqual({ items: [{ x: 1 }, { x: 2 }] })
  expect(lines).toEqual([2, 3])
})

test('a stream that is cut off is an error, and a number is never yielded short', async () => {
  const text = '[123, "é", {"a":[]}]'
  const bytes = Buffer.from(text)
  for (let length = 0; length < bytes.length; length++) {
    const { items, issue } = await collect(any, bytes.subarray(0, length), { format: 'array' })
    expect(issue).toBeDefined()
    expect(items).toEqual(JSON.parse(text).slice(0, items.length))
  }
  expect((await collect(point, '{"x":1}\n{"x":')).issue).toMatchObject({ code: 'invalid_json', line: 2 })
})

test('invalid bytes are an error at their place, after the items before them', async () => {
  const bytes = Buffer.from('1\n2\n"caf\xe9"\n3', 'latin1')
  for (const size of [1, 3, 100]) {
    expect(await collect(any, cut(bytes, size))).toMatchObject({
      items: [1, 2],
      issue: { code: 'invalid_encoding', line: 3, column: 5 },
    })
  }
})

test('a source’s own failure, and a wrong argument, come through as they are', async () => {
  const failing = new ReadableStream({ pull: (queue) => queue.error(new Error('reset')) })
  await expect(collect(any, failing)).rejects.toThrow('reset')
  await expect(collect(any, null)).rejects.toThrow('Expected a stream')
  await expect(collect(any, [{}])).rejects.toThrow('Expected a chunk')
  await expect(collect(any, '', { format: 'ndjson' })).rejects.toThrow('"lines" or "array"')
})
