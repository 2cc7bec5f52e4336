// The oracles are `JSON.parse` and `TextDecoder`.
import assert from 'node:assert/strict'
import { createSchema, formatIssues, JsonSyntaxError, parseJson, stringifyJson } from 'unplugin-jtd/runtime'
import { attempt, JSON_TOKENS, mutateBytes, mutateText, type Target } from '../mutate.ts'

const SAMPLES = [
  '{"id":7,"tags":["a","é😀"],"at":null,"ok":true}',
  '[0, -0, 1.5e+3, 9007199254740993, -1E-400, 0.10000000000000000001]',
  '{\r\n  "a": {"a": [[], {}]},\n  "__proto__": {"a": false},\r  "a": 2\n}',
  '"\\u00e9\\ud83d\\ude00\\n\\\\\\/\\""',
  '// note\n{ /* a\n b */ "a": [1, 2,], }',
  '12',
]

const anything = createSchema({})

/** The text that the input stands for, or undefined for invalid bytes. */
export function textOf(input: string | Uint8Array): string | undefined {
  if (typeof input === 'string') return input.replace(/^\ufeff/, '')
  const encoding = { '255,254': 'utf-16le', '254,255': 'utf-16be' }[`${input[0]},${input[1]}`]
  return attempt(() => new TextDecoder(encoding, { fatal: true }).decode(input), TypeError).value
}

function checkPlace({ line, column, offset }, text: string): void {
  const lines = text.slice(0, offset).split(/\r\n?|\n/)
  assert(offset <= text.length)
  assert.deepEqual([line, column], [lines.length, lines.at(-1).length + 1])
}

export default {
  make(random) {
    const text = mutateText(random, SAMPLES, JSON_TOKENS)
    const options = {
      numbers: random.pick(['number', 'bigint', 'text']),
      duplicateKeys: random.pick(['last', 'error']),
      comments: random.chance(0.5),
    }
    return { source: random.chance(0.15) ? mutateBytes(random, text) : text, options, strict: random.chance(0.5) }
  },
  check({ source, options, strict }) {
    const text = textOf(source)
    const native = attempt(() => JSON.parse(text), SyntaxError)
    const { value, error } = attempt(() => parseJson(source), JsonSyntaxError)
    assert.equal(error?.code === 'invalid_encoding', text === undefined)
    if (error?.code !== 'too_deep') assert.deepEqual(value, native.value)

    const other = attempt(() => parseJson(source, options), JsonSyntaxError)
    if (other.error && text !== undefined) checkPlace(other.error, text)
    if (!error && other.error?.code === 'too_large') assert(options.numbers === 'bigint' && /\d{10001}/.test(text))
    else if (!error && other.error) assert.equal(other.error.code, 'duplicate_key')
    if (error && !options.comments) assert(other.error)
    if (!error && !other.error && options.numbers === 'text') {
      assert.deepEqual(JSON.parse(stringifyJson(other.value)), value)
    }

    const result = anything.safeParseJson(source, { strict })
    if (result.success) assert.deepEqual([result.data, error], [value, undefined])
    else if (strict) assert(formatIssues(result.error.issues, { source }))
    else assert.equal(result.error.issues[0].code, error?.code ?? 'invalid_type')
    return !error
  },
} satisfies Target<unknown>
