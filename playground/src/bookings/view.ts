import { createClient, type Problem } from 'unplugin-jtd/client'
import { flattenIssues, type Issue } from 'unplugin-jtd/runtime'
import { byId, setStatus } from '../dom.ts'
import { createViewer } from '../editor/viewer.ts'
import { startTabs } from '../tabs.ts'
import { api } from './api.ts'
import contractSource from './api.ts?raw'
import { Booking, Conflict, Entry } from './booking.jtd.json'
import schemaSource from './booking.jtd.json?raw'
import { fillForm, focusMarkedField, form, markFields, readForm } from './form.ts'
import { showBookings } from './list.ts'
import serverSource from './server.ts?raw'
import { createShownFetch } from './traffic.ts'

const BASE_URL = '/api'

const byField = (issues: Issue[] = []) => flattenIssues(issues, { messages: { missing_property: 'Fill this in' } })

/** Starts the view in which a form and the typed client talk to the local API. */
export function startBookings(): void {
  const shownFetch = createShownFetch()
  const client = createClient(api, { baseUrl: BASE_URL, fetch: shownFetch })
  // Reloading the list must not hide the exchange that changed it.
  const quietClient = createClient(api, { baseUrl: BASE_URL })

  async function refresh(through = quietClient): Promise<void> {
    const { body } = await through.listBookings()
    showBookings(body, (entry) => cancel(entry).catch(showFailure))
  }

  async function book(): Promise<void> {
    const { success, data, error } = Booking.safeParse(readForm())
    if (!success) return refuse('Nothing was sent: the form has issues.', byField(error.issues))
    const reply = await client.addBooking({ body: data })
    return reply.status === 201 ? confirm(reply.body) : refuseRoom(reply.body)
  }

  /** The client refuses to send an invalid body, so this goes around it. */
  async function bookUnchecked(): Promise<void> {
    const request = { method: 'POST', headers: { 'content-type': 'application/json' } }
    const response = await shownFetch(`${BASE_URL}/bookings`, { ...request, body: JSON.stringify(readForm()) })
    if (response.status === 201) return confirm(Entry.parseJson(await response.text()))
    if (response.status === 409) return refuseRoom(Conflict.parseJson(await response.text()))
    const problem: Problem = await response.json()
    refuse(`The server refused it: ${problem.title}.`, byField(problem.issues))
  }

  async function confirm({ id }: Entry): Promise<void> {
    markFields({})
    await refresh()
    setStatus('booking-status', 'good', `Booked, as number ${id}.`)
  }

  async function cancel({ id, booking }: Entry): Promise<void> {
    const { status } = await client.cancelBooking({ params: { id } })
    await refresh()
    setStatus('booking-status', 'idle', `“${booking.title}” ${status === 204 ? 'is' : 'was already'} cancelled.`)
    // The button that had the focus is gone.
    byId('bookings-title').focus()
  }

  fillForm()
  form.oninput = () => markFields(byField(Booking.validate(readForm())))
  form.onsubmit = (event) => {
    event.preventDefault()
    const send = event.submitter?.id === 'send-unchecked' ? bookUnchecked : book
    send().catch(showFailure)
  }
  showSources()
  refresh(client).catch(showFailure)
}

function refuse(summary: string, messages: Record<string, string[]>): void {
  markFields(messages)
  focusMarkedField()
  setStatus('booking-status', 'bad', summary)
}

function refuseRoom({ reason }: Conflict): void {
  refuse('The room is not free at that time.', { room: [reason] })
}

function showFailure(error: unknown): void {
  setStatus('booking-status', 'bad', String(error))
}

function showSources(): void {
  createViewer('contract', 'Source of the contract', 'typescript')(contractSource)
  createViewer('booking-schema', 'Source of the schema', 'json')(schemaSource)
  createViewer('server', 'Source of the server', 'typescript')(serverSource)
  startTabs('source-tabs')
}
