import { describe, expect, test } from 'vitest'
import {
  compilePath,
  JsonNumber,
  MaxDepthExceededError,
  PathError,
  query,
  resolvePointer,
} from '../../runtime/index.ts'
import { thrownBy } from '../support/modules.ts'
import { describeShared, readShared } from '../support/shared.ts'
import { SAME, typeCheck } from '../support/tsc.ts'

describeShared('the RFC 9535 compliance suite', () => {
  const { tests } = readShared('suites/jsonpath/cts.json')

  test('the suite is whole', () => expect(tests).toHaveLength(703))

  test.each(tests)('$name', (sample) => {
    const { selector, document, results = [sample.result], results_paths: paths = [sample.result_paths] } = sample
    if (sample.invalid_selector) return void expect(() => compilePath(selector)).toThrow(PathError)
    const compiled = compilePath(selector)
    const nodes = compiled.nodes(document)
    const values = nodes.map(({ value }) => value)
    expect(results.map((result, index) => [result, paths[index]])).toContainEqual([
      values,
      nodes.map(({ path }) => path),
    ])
    expect([query(document, selector), compiled.query(document), compiled.first(document)]).toEqual([
      values,
      values,
      values[0],
    ])
    expect(nodes.map(({ pointer }) => resolvePointer(document, pointer))).toEqual(values)
  })
})

describe('the paths of Goessner’s article', () => {
  const book = [
    { author: 'A', price: 8 },
    { author: 'B', price: 12 },
    { author: 'C', price: 9, isbn: '1' },
    { author: 'D', price: 22, isbn: '2' },
  ]
  const bicycle = { price: 19 }

  test.each([
    ['$.store.book[*].author', ['A', 'B', 'C', 'D']],
    ['$..author', ['A', 'B', 'C', 'D']],
    ['$.store.*', [book, bicycle]],
    ['$.store..price', [8, 12, 9, 22, 19]],
    ['$..book[2]', [book[2]]],
    ['$..book[(@.length-1)]', [book[3]]],
    ['$..book[( @.length - 2 )]', [book[2]]],
    ['$..book[-1:]', [book[3]]],
    ['$..book[0,1]', book.slice(0, 2)],
    ['$..book[:2]', book.slice(0, 2)],
    ['$..book[?(@.isbn)]', book.slice(2)],
    ['$..book[?(@.price<10)]', [book[0], book[2]]],
    ['$..*', expect.objectContaining({ length: 18 })],
  ])('%s', (path, expected) => expect(query({ store: { book, bicycle } }, path)).toEqual(expected))
})

test('only own members match', () => {
  for (const path of [
    '$.a.constructor',
    '$.a.__proto__',
    '$..toString',
    '$.b.length',
    '$.c.length',
    '$.c[0]',
    '$[?@.valueOf]',
  ]) {
    expect(query({ a: {}, b: [], c: 'text' }, path)).toEqual([])
  }
  expect(query(JSON.parse('{"__proto__":1}'), '$.__proto__')).toEqual([1])
  expect(query(JSON.parse('[{"__proto__":{}},{"a":{}}]'), '$[?@ == $[0]]')).toHaveLength(1)
})

describe('exact numbers and dates', () => {
  const of = JsonNumber.of
  const values = [
    2n ** 53n,
    2n ** 53n + 1n,
    of('9007199254740993.0'),
    of('0.10'),
    of('0.10000000000000000001'),
    of('-1e400'),
    0.1,
  ]

  test.each([
    ['@ == 9007199254740993', [1, 2]],
    ['@ > 9007199254740992', [1, 2]],
    ['@ == 0.1', [3, 6]],
    ['@ > 0.1 && @ < 1', [4]],
    ['@ < -1e399', [5]],
    ['@ == $[1]', [1, 2]],
    ['@ >= $[6] && @ <= $[3]', [3, 6]],
  ])('%s', (filter, indices) => expect(query(values, `$[?${filter}]`)).toEqual(indices.map((index) => values[index])))

  test('a double meets a literal that was rounded the same way', () => {
    expect(query(JSON.parse('[9007199254740993]'), '$[?@ == 9007199254740993]')).toHaveLength(1)
  })

  test('the three kinds of a large integer are equal', () => {
    expect(query([2 ** 60, 2n ** 60n, of(2n ** 60n)], '$[?@ == $[0] && @ == $[1] && @ == $[2]]')).toHaveLength(3)
  })

  test('they are leaves', () => {
    const leaves = [of('1'), new Date(0), new Date(0), 1n]
    expect(query(leaves, '$..*')).toEqual(leaves)
    expect([query(leaves, '$[0].text'), query(leaves, '$[?length(@) >= 0]')]).toEqual([[], []])
    expect(query(leaves, '$[?@ == $[1]]')).toEqual(leaves.slice(1, 3))
  })
})

test('a member set to undefined is absent', () => {
  expect(query([{ a: undefined }, {}, { b: 1 }], '$[?@ == $[0] && length(@) == 0]')).toHaveLength(2)
})

test('a match that outgrows the engine is a documented error', () => {
  expect(() => query(['QUJD'.repeat(5e6)], '$[?match(@, "([A-Z]{4})*")]')).toThrow(MaxDepthExceededError)
})

test('strings are ordered by code point', () => {
  expect(query(['😀', '\uffff'], '$[?@ > "\ue000"]')).toEqual(['😀', '\uffff'])
})

test.each(['\\d', '(?:1)', '1+?', '(?=1)1', '1)|(2', '(1)\\1?', '[[1]'])('%s is no I-Regexp', (pattern) => {
  expect(query({ pattern, items: ['1'] }, '$.items[?match(@, $.pattern) || search(@, $.pattern)]')).toEqual([])
})

test('a bad path has an offset and a caret', () => {
  const error = thrownBy(() => query({}, '$.tags[?@.a = 1]'))
  expect(error).toMatchObject({ name: 'PathError', offset: 12 })
  expect(error.message).toBe('Expected "]", found "=" (offset 12)\n$.tags[?@.a = 1]\n            ^')
  expect(thrownBy(() => query({}, `$${'.a'.repeat(100_000)}!`)).message.length).toBeLessThan(200)
})

describe('limits', () => {
  const nested = (levels) => JSON.parse('['.repeat(levels) + ']'.repeat(levels))
  const filters = (levels) => `$${'[?@'.repeat(levels)}${']'.repeat(levels)}`

  test('a path nests 256 levels, and may be as long as it likes', () => {
    expect(query(nested(300), filters(256))).toHaveLength(1)
    expect(() => query([], filters(257))).toThrow('256 levels')
    expect(() => query([], `$[?${'('.repeat(100_000)}`)).toThrow('256 levels')
    expect(query([1], `$[?${'@ && '.repeat(50_000)}@]`)).toEqual([1])
  })

  test('data nests 1,000 levels, which also ends cycles', () => {
    const [left, right] = [[], []]
    left.push(left, left)
    right.push(right, right)
    expect(query(nested(1000), '$..*')).toHaveLength(999)
    for (const run of Object.values(compilePath('$..*'))) {
      for (const value of [nested(1001), left]) expect(() => run(value)).toThrow(MaxDepthExceededError)
    }
    expect(() => query([left, right], '$[?@ == $[0]]')).toThrow('1000 levels')
  })
})

test('resolvePointer', () => {
  const value = { '': 0, 'a/b': [1, { 'm~n': 2, '~1': 3 }] }
  const pointers = ['', '/', '/a~1b/0', '/a~1b/1/m~0n', '/a~1b/1/~01']
  expect(pointers.map((pointer) => resolvePointer(value, pointer))).toEqual([value, 0, 1, 2, 3])
  for (const pointer of ['/x/y', '/a~1b/01', '/a~1b/-', '/a~1b/-1', '/a~1b/length', '/__proto__']) {
    expect(resolvePointer(value, pointer)).toBeUndefined()
  }
  expect(() => resolvePointer(value, 'a')).toThrow(PathError)
  expect(thrownBy(() => resolvePointer(value, '/a~2')).offset).toBe(2)
})

test('types follow a literal path', () => {
  const paths = {
    '$.tags[*]': 'string',
    $: 'User',
    "$['x-y'][0]": 'number',
    '$["tags"][-1]': 'string',
    '$.tags[1:3]': 'string',
    '$.bio': 'string | null',
    '$.pets.*.born': 'Date',
    '$.pets.rex.kind': "'cat' | 'dog'",
    '$.pets[*].lives': 'number',
    "$.pets[?@.kind == 'a]\\'' && match(@.x[0], 'a,b')].born": 'Date',
    '$.friends[?(@.bio)].friends[0].tags': 'string[]',
    '$..tags': 'unknown',
    "$['tags','bio']": 'unknown',
    '$.tags[0,1]': 'unknown',
    '$.pets[?@.a, 0]': 'unknown',
    '$.tags.length': 'unknown',
    '$.pets.*.born.getTime': 'unknown',
    '$.extra.a': 'unknown',
    '$.typo': 'unknown',
  }
  const main = `
    import { compilePath, query } from 'unplugin-jtd/runtime'
    ${SAME}
    type Pet = { kind: 'cat'; born: Date; lives: number } | { kind: 'dog'; born: Date }
    interface User { tags: string[]; 'x-y': number[]; bio?: string | null; pets: { [key: string]: Pet }; friends: User[]; extra: unknown }
    declare const user: User
    ${Object.entries(paths)
      .map(
        ([path, type]) =>
          `{ const found = query(user, ${JSON.stringify(path)}); same<typeof found, (${type})[]>(true) }`,
      )
      .join('\n')}
    const dynamic = query(user, String(1)), untyped = query(JSON.parse(''), '$.a'), first = compilePath('$.tags[0]').first(user)
    same<[typeof dynamic, typeof untyped, typeof first], [unknown[], unknown[], string | undefined]>(true)`
  expect(typeCheck({ 'main.ts': main })).toBe('')
})
