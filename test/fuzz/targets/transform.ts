// No other engine runs here, so the checks are the documented promises: plain JSON, nothing shared, nothing changed.
import assert from 'node:assert/strict'
import { compileTransform, resolvePointer, TransformError } from 'unplugin-jtd/runtime'
import { attempt, mutateText, mutateValue, ODD_NAMES, type Target } from '../mutate.ts'

const SAMPLES = [
  { a: { b: 2, '@jdt.remove': ['c', { '@jdt.path': '$..b' }] }, list: [4] },
  { '@jdt.rename': [{ a: 'z' }, { '@jdt.path': 'list[*].b', '@jdt.value': 'c' }] },
  { list: { '@jdt.replace': [[1]] }, a: { '@jdt.replace': { '@jdt.path': '@.c', '@jdt.value': { b: [] } } } },
  { '@jdt.merge': [{ '@jdt.path': '$..[?@.b]', '@jdt.value': { c: { '@jdt.value': 1 } } }, { list: [[2]] }] },
  { '@jdt.path': '$.list[0,-1,0]', '@jdt.remove': true },
  { a: { c: { '@jdt.rename': 'd', '@jdt.merge': [1, 2] } }, b: { '@jdt.remove': true } },
]

const SOURCES = [
  '{"a":{"b":1,"c":{"b":null}},"b":"x","list":[{"b":1},[2,{"b":3}],3]}',
  '{"a":[{"c":[]}],"list":{"b":{}},"__proto__":{"b":1},"0":0}',
  '{}',
]

const DIRECTIVES = ['remove', 'replace', 'rename', 'merge', 'path', 'value'].map((name) => `@jdt.${name}`)
const KEYS = [...DIRECTIVES, ...DIRECTIVES, '@jdt.', 'a', 'b', 'c', 'list', ...ODD_NAMES]
const PATHS = ['$', '@', '$..*', '*', 'list[1:]', '$.list[?@.b == 1]', 'a.c', '$..[0]', '__proto__.b']
const LEAVES = [true, false, null, 1, [], {}, 'a', 'b', '__proto__', 'constructor', ...PATHS]

/** Asserts that the value is a tree of plain JSON, none of whose arrays and objects was seen before. */
function checkTree(value, seen: Set<unknown>): void {
  if (typeof value !== 'object' || !value) {
    assert(value === null || ['string', 'number', 'boolean'].includes(typeof value))
    return
  }
  assert(seen.size < seen.add(value).size, 'An array or object is shared')
  assert.equal(Object.getPrototypeOf(value), Array.isArray(value) ? Array.prototype : Object.prototype)
  for (const child of Array.isArray(value) ? value : Object.values(value)) checkTree(child, seen)
}

export default {
  make: (random) => ({
    spec: mutateValue(random, SAMPLES, KEYS, [...LEAVES, mutateText(random, PATHS, [...`$@.*[]?'-0`])]),
    source: random.pick(SOURCES),
    dialect: random.pick(['microsoft', 'property']),
  }),
  check({ spec, source, dialect }) {
    const written = JSON.stringify(spec)
    const document = JSON.parse(source)
    const checkPlace = ({ pointer }) => assert.notEqual(resolvePointer(spec, pointer), undefined)
    const { value: results, error } = attempt(() => {
      const apply = compileTransform(spec, { dialect, onWarning: checkPlace })
      return [apply(document), apply(document)]
    }, TransformError)
    assert.equal(JSON.stringify(spec), written)
    assert.equal(JSON.stringify(document), JSON.stringify(JSON.parse(source)))
    if (error) checkPlace(error)
    else {
      checkTree([spec, document, results], new Set())
      assert.equal(JSON.stringify(results[0]), JSON.stringify(results[1]))
    }
    return !error
  },
} satisfies Target<unknown>
