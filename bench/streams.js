// `npm run bench:streams`: peak memory and growth of parseStream. Plain JavaScript, so that no loader adds to the peak.
import { execFileSync } from 'node:child_process'
import { createSchema, parseStream } from 'unplugin-jtd/runtime'

const MB = 2 ** 20
const schema = createSchema({
  properties: { id: { type: 'uint32' }, text: { type: 'string' }, tags: { elements: { type: 'string' } } },
})

/** Fresh 64 KB buffers, as a file or a socket gives them. */
function* manyItems(format, bytes) {
  const item = (id) => JSON.stringify({ id, text: `entry ${id} at the café `.repeat(6), tags: ['a', `b${id}`] })
  const block = Array.from({ length: 350 }, (_, id) => item(id) + (format === 'lines' ? '\n' : ',')).join('')
  if (format === 'array') yield Buffer.from('[')
  for (let sent = 0; sent < bytes; sent += block.length) yield Buffer.from(block)
  if (format === 'array') yield Buffer.from(`${item(0)}]`)
}

function* oneItem(format, bytes) {
  const piece = Buffer.from('x'.repeat(64))
  yield Buffer.from(`${format === 'array' ? '[' : ''}{"id":1,"tags":[],"text":"`)
  for (let sent = 0; sent < bytes; sent += piece.length) yield piece
  yield Buffer.from(`"}${format === 'array' ? ']' : ''}`)
}

const SOURCES = { 'many items': [manyItems, 102.4, 1024], 'one item in 64 B chunks': [oneItem, 5, 50] }
const [name, format, megabytes] = process.argv.slice(2)

if (name) {
  const start = performance.now()
  let items = 0
  for await (const _ of parseStream(schema, SOURCES[name][0](format, megabytes * MB), { format })) items++
  const seconds = (performance.now() - start) / 1000
  console.log(JSON.stringify({ items, seconds, peak: process.resourceUsage().maxRSS / 1024 }))
} else {
  const run = (...row) => JSON.parse(execFileSync(process.execPath, [import.meta.filename, ...row]))
  const rows = Object.entries(SOURCES).flatMap(([source, [, small, large]]) =>
    ['lines', 'array'].map((format) => {
      const [tenth, whole] = [run(source, format, small), run(source, format, large)]
      return {
        source,
        format,
        MB: large,
        items: whole.items,
        'peak MB': Math.round(whole.peak),
        seconds: +whole.seconds.toFixed(1),
        'times a tenth': +(whole.seconds / tenth.seconds).toFixed(1),
      }
    }),
  )
  console.table(rows)
}
