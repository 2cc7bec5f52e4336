const TIMESTAMP =
  /^\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])T(?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)(?:\.\d+)?(?:Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/

const twoDigits = (text: string, index: number): number =>
  (text.charCodeAt(index) - 48) * 10 + text.charCodeAt(index + 1) - 48

/** RFC 3339, with upper-case `T` and `Z`, a real calendar day, and second 60 only at 23:59 UTC. */
export function isTimestamp(value: unknown): value is string {
  if (typeof value !== 'string' || !TIMESTAMP.test(value)) return false
  const day = twoDigits(value, 8)
  if (day > 28 && day > daysInMonth(twoDigits(value, 0) * 100 + twoDigits(value, 2), twoDigits(value, 5))) return false
  return twoDigits(value, 17) < 60 || endsUtcDay(value)
}

function daysInMonth(year: number, month: number): number {
  if (month === 2) return year % (year % 100 ? 4 : 400) ? 28 : 29
  return 30 + ((month + (month >> 3)) & 1)
}

function endsUtcDay(text: string): boolean {
  const minutesAt = (index: number): number => twoDigits(text, index) * 60 + twoDigits(text, index + 3)
  const offset = text.endsWith('Z') ? 0 : minutesAt(text.length - 5) * (text.at(-6) === '-' ? -1 : 1)
  return (minutesAt(11) - offset + 1) % 1440 === 0
}
