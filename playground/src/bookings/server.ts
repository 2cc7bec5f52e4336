import { createHandler } from 'unplugin-jtd/server'
import { api } from './api.ts'
import type { Booking, Entry } from './booking.jtd.json'

const HOUR = 3_600_000
const entries = new Map<bigint, Entry>()
// Past 2^53, where a number would lose digits.
let lastId = 2n ** 53n

function clashes(one: Booking, other: Booking): boolean {
  const gap = Math.abs(+one.starts - +other.starts)
  return one.room === other.room && gap < HOUR
}

export const handle = createHandler(api, {
  listBookings: () => ({
    status: 200,
    body: [...entries.values()],
  }),
  addBooking({ body }) {
    for (const { booking } of entries.values()) {
      if (!clashes(booking, body)) continue
      const reason = `Taken by “${booking.title}”`
      return { status: 409, body: { reason } }
    }
    const entry = { id: ++lastId, booking: body }
    entries.set(entry.id, entry)
    return { status: 201, body: entry }
  },
  cancelBooking: ({ params }) => ({
    status: entries.delete(params.id) ? 204 : 404,
  }),
})
