// `npm run bench:cli [megabytes]`: peak memory of `unplugin-jtd validate` on JSON Lines that are piped to it.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { pipeline } from 'node:stream/promises'

const MB = 2 ** 20
const CLI = join(import.meta.dirname, '../dist/src/cli/index.js')
const PEAK_DESCRIPTOR = 3
const REPORT_PEAK = `import { writeSync } from 'node:fs'
process.on('exit', () => writeSync(${PEAK_DESCRIPTOR}, String(process.resourceUsage().maxRSS)))`
const SCHEMA = {
  properties: { id: { type: 'uint32' }, text: { type: 'string' }, tags: { elements: { type: 'string' } } },
}

const megabytes = Number(process.argv[2] ?? 1024)

function* lines(isValid) {
  const line = (id) => ({ id: isValid ? id : -id, text: `entry ${id} at the café `.repeat(6), tags: ['a', `b${id}`] })
  const block = Buffer.from(Array.from({ length: 350 }, (_, index) => `${JSON.stringify(line(index + 1))}\n`).join(''))
  for (let sent = 0; sent < megabytes * MB; sent += block.length) yield block
}

async function measure(schemaPath, isValid) {
  const start = performance.now()
  const preload = `data:text/javascript,${encodeURIComponent(REPORT_PEAK)}`
  const child = spawn(process.execPath, ['--import', preload, CLI, 'validate', schemaPath], {
    stdio: ['pipe', 'pipe', 'pipe', 'pipe'],
  })
  let printed = 0
  child.stdout.on('data', (chunk) => {
    printed += chunk.length
  })
  const [summary, peak, [status]] = await Promise.all([
    text(child.stderr),
    text(child.stdio[PEAK_DESCRIPTOR]),
    once(child, 'close'),
    pipeline(lines(isValid), child.stdin),
  ])
  if (status !== (isValid ? 0 : 1)) throw new Error(`validate exited with ${status}: ${summary}`)
  return {
    lines: isValid ? 'valid' : 'all invalid',
    'MB in': megabytes,
    'MB out': Math.round(printed / MB),
    'peak MB': Math.round(peak / 1024),
    seconds: Math.round((performance.now() - start) / 1000),
    summary: summary.trim(),
  }
}

const folder = mkdtempSync(join(tmpdir(), 'unplugin-jtd-'))
try {
  const schemaPath = join(folder, 'entry.jtd.json')
  writeFileSync(schemaPath, JSON.stringify(SCHEMA))
  console.table([await measure(schemaPath, true), await measure(schemaPath, false)])
} finally {
  rmSync(folder, { recursive: true })
}
