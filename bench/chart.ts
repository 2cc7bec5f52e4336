import type { Times } from './race.ts'

const PANEL_WIDTH = 290
const LABEL_WIDTH = 66
const BAR_WIDTH = 165
const ROW = 20
const COLUMNS = 3

/** An SVG with a panel of bars for each workload: each contender's speed, as a multiple of the first one's. */
export function chartOf(results: Record<string, Times>): string {
  const workloads = Object.entries(results)
  const panelHeight = ROW * (2 + Math.max(...workloads.map(([, times]) => Object.keys(times).length)))
  const panels = workloads.map(([workload, times], index) => {
    const [ours] = Object.values(times)
    const fastest = Math.min(...Object.values(times))
    const bars = Object.entries(times).map(([name, time], row) => {
      const y = ROW * (row + 1)
      const width = Math.max(1, Math.round((BAR_WIDTH * fastest) / time))
      return `
    <text y="${y}">${row ? name : 'ours'}</text>
    <rect x="${LABEL_WIDTH}" y="${y - 11}" width="${width}" height="14" rx="2" fill="${row ? '#b4b9bd' : '#087064'}"/>
    <text x="${LABEL_WIDTH + width + 5}" y="${y}">${(ours / time).toFixed(2)}</text>`
    })
    const [x, y] = [16 + (index % COLUMNS) * PANEL_WIDTH, 58 + Math.floor(index / COLUMNS) * panelHeight]
    return `  <g transform="translate(${x} ${y})">\n    <text font-weight="bold">${workload}</text>${bars.join('')}\n  </g>`
  })
  const [width, height] = [16 + COLUMNS * PANEL_WIDTH, 40 + Math.ceil(workloads.length / COLUMNS) * panelHeight]
  const title = 'Valid documents per second, relative to unplugin-jtd (longer is faster)'
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="13" fill="#1f2426">
  <title>${title}</title>
  <rect width="100%" height="100%" fill="#fff"/>
  <text x="16" y="26" font-size="15">${title}</text>
${panels.join('\n')}
</svg>
`
}
