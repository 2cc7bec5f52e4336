import { events } from './events.ts'
import { ledger } from './ledger.ts'
import { order } from './order.ts'
import { settings } from './settings.ts'

export const examples = [order, events, ledger, settings]
