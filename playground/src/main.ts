import { startBookings } from './bookings/view.ts'
import { byId } from './dom.ts'
import { startSchemas } from './schemas/view.ts'

const waiting = new Map([
  ['schemas', startSchemas],
  ['client', startBookings],
])

/** Shows the view that the address names. A view starts when it is first shown, and then keeps its state. */
function showView(): void {
  const current = location.hash === '#client' ? 'client' : 'schemas'
  for (const link of document.querySelectorAll<HTMLAnchorElement>('nav a')) {
    const name = link.hash.slice(1)
    link.ariaCurrent = name === current ? 'page' : null
    byId(`${name}-view`).hidden = name !== current
  }
  waiting.get(current)?.()
  waiting.delete(current)
}

addEventListener('hashchange', showView)
showView()
