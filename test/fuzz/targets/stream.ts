// The oracle is `JSON.parse` on the whole text, or on each line; and where the chunks end must change nothing.
import assert from 'node:assert/strict'
import { createSchema, parseStream, ValidationError } from 'unplugin-jtd/runtime'
import { attempt, JSON_TOKENS, mutateBytes, mutateText, type Target } from '../mutate.ts'
import { textOf } from './json.ts'

const SAMPLES = {
  lines: ['{"a":"é😀"}\n[1,2]\r\n\n"\\"\\\\"\n', '1\n true \nnull'],
  array: ['[{"a":"]é😀"}, [1,[2]],\r\n "\\"\\\\", -1.5e3]', ' [\n1,true\n,{"b":\n{}}]\n', '[]'],
}

const anything = createSchema({})

async function read(chunks, options) {
  const items = []
  try {
    for await (const item of parseStream(anything, chunks, options)) items.push(item)
    return { items }
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error
    const [{ code, line, column }] = error.issues
    assert(line >= 1 && column >= 1)
    return { items, code, line, column }
  }
}

function expectedItems(text: string, format: string): unknown {
  if (format === 'array') return JSON.parse(text)
  return text.split('\n').flatMap((line) => (/^[ \t\r]*$/.test(line) ? [] : [JSON.parse(line.replace(/^\ufeff/, ''))]))
}

export default {
  make(random) {
    const format = random.pick(['lines', 'array'])
    const text = mutateText(random, SAMPLES[format], [...JSON_TOKENS, '\n', ' '])
    const source = random.chance(0.4) ? mutateBytes(random, text) : text
    const cuts = Array.from({ length: random.integer(1, 4) }, () => random.integer(0, source.length))
    const maxItemBytes = random.chance(0.1) ? random.integer(1, 20) : undefined
    return { source, cuts: cuts.sort((left, right) => left - right), options: { format, maxItemBytes } }
  },
  async check({ source, cuts, options }) {
    const chunks = [0, ...cuts].map((start, index) => source.slice(start, cuts[index]))
    const result = await read(chunks, options)
    assert.deepEqual(result, await read(source, options))
    const text = textOf(source)
    const { value } = text === undefined ? {} : attempt(() => expectedItems(text, options.format), SyntaxError)
    if (!result.code) assert.deepEqual(result.items, value)
    else if (result.code === 'too_large') assert(options.maxItemBytes)
    else if (result.code === 'invalid_encoding') assert.equal(text, undefined)
    else if (result.code === 'invalid_json') assert(!Array.isArray(value))
    // A number past the range of a double, or nesting past the limit.
    else assert.match(result.code, /^(invalid_type|too_deep)$/)
    return !result.code
  },
} satisfies Target<unknown>
