// The oracles are the `jtd` package for what is a schema, and the interpreter for what the loaded module accepts.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import vm from 'node:vm'
import jtd from 'jtd'
import { compile, linkSchema, SchemaError } from 'unplugin-jtd/compiler'
import * as runtime from 'unplugin-jtd/runtime'
import { attempt, JSON_TOKENS, mutateBytes, mutateText, mutateValue, ODD_NAMES, type Target } from '../mutate.ts'

const SCHEMAS = [
  { properties: { a: { type: 'uint8' } }, optionalProperties: { b: { enum: ['x', 'y'], nullable: true } } },
  { definitions: { a: { elements: { ref: 'a' } } }, values: { ref: 'a' } },
  { discriminator: 'a', mapping: { x: { properties: { b: {} }, additionalProperties: true } } },
  { type: 'timestamp', metadata: { as: 'Date', description: 'When', deprecated: true } },
  { metadata: { imports: ['./other.jtd.json'] }, elements: { ref: 'other' } },
]

const YAML = [
  'properties:\n  a: &a { type: uint8 }\n  b:\n    <<: *a\n    nullable: true\n',
  '%YAML 1.2\n---\nenum: [NO, "x", \'y\'] # note\nmetadata:\n  description: |\n    Text\n',
  '&a\nmetadata:\n  imports:\n    - ./other.jtd.json\n  ? a\n  : !!str 1\nref: other\n',
]

const OTHERS = [
  { definitions: { b: { type: 'string' } }, properties: { a: { ref: 'b' } } },
  { metadata: { imports: ['./main.jtd.json'] }, optionalProperties: { a: { ref: 'main' } } },
]

const KEYWORDS = 'definitions metadata nullable ref type enum elements properties optionalProperties values mapping'
const NAMES = ['a', 'b', 'main', 'other', 'is', 'default', 'Object', 'Date', 'Schema', ...ODD_NAMES]
const KEYS = [...KEYWORDS.split(' '), 'discriminator', 'additionalProperties', 'as', 'imports', 'description', ...NAMES]
const LEAVES = [true, false, null, 1, [], {}, 'string', 'float64', 'bigint', './other.jtd.json', ...NAMES]
const YAML_TOKENS = [
  ...'{}[],:-?#|>"\'!&*% \n',
  ...['&a ', '*a ', '*a : ', '<<: ', '- ', '? ', ': ', '\n  ', '---\n', '.inf', '~', '0x1F', '__proto__'],
  ...['binary', 'set', 'omap', 'pairs', 'timestamp', 'merge', 'int'].map((tag) => `!!${tag} `),
]

const VALUES = [null, 1, 'x', '2026-01-31T09:00:00Z', [], [[]], [{ a: 'x' }], {}, { a: 1 }, { a: 'x', b: 1 }, { a: [] }]

const MANUAL = readFileSync(new URL('../../../docs/schemas.md', import.meta.url), 'utf8')

async function load(code: string) {
  const helpers = new vm.SyntheticModule(Object.keys(runtime), () => {
    for (const [name, value] of Object.entries(runtime)) helpers.setExport(name, value)
  })
  const module = new vm.SourceTextModule(code)
  await module.link(() => helpers)
  await module.evaluate()
  return module.namespace
}

/** Many inputs differ only in their white space or comments. */
const loaded = new Set<string>()

async function checkModule(source, options, schema): Promise<void> {
  const key = JSON.stringify(schema, function (name, value) {
    assert(Object.is(this[name], value), 'The schema holds an object that is not JSON')
    return value
  })
  if (loaded.size === loaded.add(key).size) return
  const interpreted = runtime.createSchema(schema)
  const generated = (await load(compile(source, options).code)).default
  assert.deepEqual(JSON.parse(JSON.stringify(generated.schema)), JSON.parse(key))
  for (const value of VALUES) assert.equal(generated.is(value), interpreted.is(value), JSON.stringify(value))
}

function makeJson(random, samples): string {
  if (random.chance(0.5)) return JSON.stringify(mutateValue(random, samples, KEYS, LEAVES))
  return mutateText(random, [JSON.stringify(random.pick(samples), null, random.integer(0, 1))], JSON_TOKENS)
}

export default {
  make(random) {
    const other = JSON.stringify(random.pick(OTHERS))
    if (random.chance(0.1)) {
      return { filename: 'main.jtd.json', source: JSON.stringify(SCHEMAS.at(-1)), other: makeJson(random, OTHERS) }
    }
    const isYaml = random.chance(0.25)
    const text = isYaml ? mutateText(random, YAML, YAML_TOKENS) : makeJson(random, SCHEMAS)
    const source = random.chance(0.05) ? mutateBytes(random, text) : text
    return { filename: isYaml ? 'main.jtd.yaml' : 'main.jtd.json', source, other }
  },
  async check({ filename, source, other }) {
    const files = new Map([
      ['./main.jtd.json', { filename, source }],
      ['./other.jtd.json', { filename: 'other.jtd.json', source: other }],
    ])
    const options = { filename, readImport: (specifier) => files.get(specifier) }
    const { value: schema, error } = attempt(() => linkSchema(source, options), SchemaError)
    if (error) {
      assert(MANUAL.includes(`\`${error.code}\``), `${error.code} is not documented`)
      assert(error.line >= 1 && error.column >= 1 && !error.reason.endsWith('undefined'))
      return false
    }
    assert(jtd.isSchema(schema))
    await checkModule(source, options, schema)
    return true
  },
} satisfies Target<unknown>
