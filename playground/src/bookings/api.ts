import { defineApi } from 'unplugin-jtd/client'
import { Booking, BookingId, Conflict, Entries, Entry } from './booking.jtd.json'

export const api = defineApi({
  listBookings: {
    method: 'GET',
    path: '/bookings',
    responses: { 200: Entries },
  },
  addBooking: {
    method: 'POST',
    path: '/bookings',
    body: Booking,
    responses: { 201: Entry, 409: Conflict },
  },
  cancelBooking: {
    method: 'DELETE',
    path: '/bookings/:id',
    params: BookingId,
    responses: { 204: null, 404: null },
  },
})
