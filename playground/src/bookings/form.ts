import { coerce } from 'unplugin-jtd/runtime'
import { byId, element } from '../dom.ts'
import bookingSchema, { Booking } from './booking.jtd.json'

export const form = byId<HTMLFormElement>('booking')

/** Offers the schema's rooms, and ten o'clock tomorrow. */
export function fillForm(): void {
  const rooms = bookingSchema.schema.definitions?.room.enum ?? []
  byId('room').append(...rooms.map((room) => element('option', {}, room)))
  const now = new Date()
  // The field has no time zone, and reads this number as if it were UTC.
  byId<HTMLInputElement>('starts').valueAsNumber = Date.UTC(now.getFullYear(), now.getMonth(), now.getDate() + 1, 10)
}

/** The form as a JSON value, not yet checked. A blank field is left out. */
export function readForm(): unknown {
  const fields = Object.fromEntries([...new FormData(form)].filter(([, value]) => String(value).trim()))
  if (fields.starts) fields.starts = new Date(String(fields.starts)).toJSON() ?? fields.starts
  return coerce(Booking, fields)
}

/** Shows messages under their fields, and clears the others. */
export function markFields(messages: Record<string, string[] | undefined>): void {
  for (const field of form.querySelectorAll<HTMLElement>('[aria-describedby]')) {
    field.ariaInvalid = messages[field.id] ? 'true' : null
    byId(`${field.id}-error`).textContent = messages[field.id]?.join(' ') ?? ''
  }
}

export function focusMarkedField(): void {
  form.querySelector<HTMLElement>('[aria-invalid]')?.focus()
}
