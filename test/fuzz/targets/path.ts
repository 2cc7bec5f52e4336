// The oracles are two other implementations of RFC 9535; and the ways to run a path must agree with each other.
import assert from 'node:assert/strict'
import { isDeepStrictEqual } from 'node:util'
import { jsonpath } from 'json-p3'
import { query as rfcQuery } from 'jsonpath-rfc9535'
import { compilePath, PathError, query, resolvePointer } from 'unplugin-jtd/runtime'
import { attempt, mutateText, type Target } from '../mutate.ts'

const SAMPLES = [
  '$.a[0].b',
  '$..b',
  `$['a', "é"][*]`,
  '$.a[-1:0:-1, 1:]',
  '$.a[?@.b > 1 && !(@.c == "x" || @.d)]',
  '$..[?length(@) >= 2].b',
  '$.a[?count(@.*) != value($..n)]',
  '$.a[?match(@.c, "[a-x].*") || search(@.c, $.é)]',
  '$[?@[?@.b <= -1.5e1]]',
  `$["\\u00e9", '\\'']`,
]

const TOKENS = [
  ...`$@.*[](),:?!'"\\-019 abn`,
  ...['..', '==', '<', '&&', '||', '[?@', '[0]', '.a', 'null', 'length(', '\\ud83d', '.__proto__', '9007199254740992'],
]

const DOCUMENT = { a: [{ b: 1, c: 'x' }, { b: 2, c: 'yx', d: null }, [-20, { b: -20 }], 'ab'], é: 'x', n: 2, "'": true }

/** Each has a few faults of its own, so one that agrees is enough. */
const ORACLES = [(path) => jsonpath.query(path, DOCUMENT).values(), (path) => rfcQuery(DOCUMENT, path)]

/** The RFC leaves the order of descendants partly open. */
const unordered = (values) => values.map((value) => JSON.stringify(value)).sort()

export default {
  make: (random) => mutateText(random, SAMPLES, TOKENS),
  check(path) {
    const { value: compiled, error } = attempt(() => compilePath(path), PathError)
    if (error) {
      assert(error.offset >= 0 && error.offset <= path.length)
      return false
    }
    const values = compiled.query(DOCUMENT)
    const nodes = compiled.nodes(DOCUMENT)
    assert.equal(compiled.first(DOCUMENT), values[0])
    assert.equal(nodes.length, values.length)
    for (const [index, node] of nodes.entries()) {
      assert.equal(node.value, values[index])
      assert.equal(resolvePointer(DOCUMENT, node.pointer), node.value)
      assert.equal(query(DOCUMENT, node.path)[0], node.value)
    }
    const agrees = (oracle) => isDeepStrictEqual(unordered(values), attempt(() => unordered(oracle(path)), Error).value)
    assert(ORACLES.some(agrees), 'Neither oracle gives these values')
    return true
  },
} satisfies Target<string>
