import { count } from '../count.ts'
import { byId, element } from '../dom.ts'
import type { Entry } from './booking.jtd.json'

const when = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' })

/** Lists the bookings, each with a button that cancels it. */
export function showBookings(entries: Entry[], cancel: (entry: Entry) => void): void {
  const items = entries.map((entry) => {
    const { title, room, seats, starts, projector } = entry.booking
    const details = [room, when.format(starts), count(seats, 'seat'), ...(projector ? ['projector'] : [])]
    const button = { className: 'quiet', ariaLabel: `Cancel ${title}`, onclick: () => cancel(entry) }
    return element(
      'li',
      {},
      element('div', {}, element('strong', {}, title), element('span', {}, details.join(' · '))),
      element('button', button, 'Cancel'),
    )
  })
  byId('bookings').replaceChildren(...items)
  if (!items.length) byId('bookings').append(element('li', { className: 'hint' }, 'Every room is free.'))
}
