import { events } from './events.ts'
import { ledger } from './ledger.ts'
import { order } from './order.ts'
import { settings } from './settings.ts'
import { signUp } from './sign-up.ts'

export const examples = [order, signUp, events, ledger, settings]
