import { geometricMean, type Times } from './race.ts'

/** How many times as fast `ours` is as the fastest of `against`. */
export interface Ratio {
  label: string
  ours: string
  against: string[]
}

/** A table of timings: one row for each case, measured in a fresh process. */
export interface Suite {
  title: string
  cases: () => string[]
  measure: (name: string) => Promise<Times> | Times
  ratios: Ratio[]
  /** The columns that hold bytes, not nanoseconds. */
  inBytes?: string[]
}

function ratioOf(times: Times, { ours, against }: Ratio): number {
  return Math.min(...against.map((name) => times[name] ?? Infinity)) / times[ours]
}

function duration(nanoseconds: number | undefined): string {
  if (nanoseconds === undefined) return '–'
  const [scale, unit] = nanoseconds >= 999_500 ? [1e6, 'ms'] : nanoseconds >= 999.5 ? [1e3, 'µs'] : [1, 'ns']
  return `${Number((nanoseconds / scale).toPrecision(3))} ${unit}`
}

const megabytes = (bytes: number): string => `${(bytes / 2 ** 20).toFixed(2)} MB`

/** The results as a Markdown table. */
export function tabulate({ ratios, inBytes }: Suite, results: Record<string, Times>): string {
  const all = Object.values(results)
  const names = [...new Set(all.flatMap((times) => Object.keys(times)))]
  const factor = (value: number): string => (Number.isFinite(value) ? `${value.toFixed(value < 10 ? 2 : 1)}×` : '–')
  const means = ratios.map((ratio) =>
    factor(geometricMean(all.map((times) => ratioOf(times, ratio)).filter(Number.isFinite))),
  )
  const rows = [
    ['', ...names, ...ratios.map(({ label }) => label)],
    ...Object.entries(results).map(([name, times]) => [
      name,
      ...names.map((contender) => (inBytes?.includes(contender) ? megabytes : duration)(times[contender])),
      ...ratios.map((ratio) => factor(ratioOf(times, ratio))),
    ]),
    ['geometric mean', ...names.map(() => ''), ...means],
  ]
  const widths = rows[0].map((_, column) => Math.max(3, ...rows.map((row) => row[column].length)))
  const rule = widths.map((width, column) => (column ? `${'-'.repeat(width - 1)}:` : '-'.repeat(width)))
  const pad = (cell: string, column: number): string =>
    column ? cell.padStart(widths[column]) : cell.padEnd(widths[column])
  return [rows[0], rule, ...rows.slice(1)].map((row) => `| ${row.map(pad).join(' | ')} |`).join('\n')
}
