import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { load } from '../../support/modules.ts'

export const { Account, Entry, Failure, Filter, Id, Note } = load(
  readFileSync(join(import.meta.dirname, 'fixtures/ledger.jtd.json')),
)

export const api = {
  addEntry: {
    method: 'POST',
    path: '/accounts/:id/entries',
    params: Account,
    query: Filter,
    body: Entry,
    responses: { 201: Entry, 204: null, 404: Failure },
  },
  // Its 400 is not the adapters' own.
  addNote: { method: 'POST', path: '/notes', body: Note, responses: { 200: Note, 400: Failure } },
}

export const BIG = 9007199254740993n
export const entry = { amount: BIG, serial: -BIG * BIG, at: new Date('2026-01-31T09:00:00.123Z') }
export const note = { text: 'Fine', stars: 4 }

/** Posts a body as it is, and returns the reply's status, media type and body. */
export async function post(url, body, headers = { 'content-type': 'application/json' }) {
  const response = await fetch(url, { method: 'POST', body, headers, duplex: 'half' })
  const type = response.headers.get('content-type')?.split(';')[0]
  const text = await response.text()
  return { status: response.status, type, text, json: type?.endsWith('json') ? JSON.parse(text) : undefined }
}
