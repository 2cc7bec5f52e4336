import type { Loss } from '../../tools/from-openapi/losses.ts'
import { counted, printMessage, printWarning } from '../output.ts'

const MAX_KINDS = 10

/** Prints the first kinds of loss, each with its first place. The `report` file has them all. */
export function printLosses(losses: Loss[], report: string): void {
  const shown = losses.slice(0, MAX_KINDS)
  for (const { message, places } of shown) {
    const others = places.length > 1 ? `, and ${counted(places.length - 1, 'other place')}` : ''
    printWarning(`${message}\n  at ${places[0]}${others}`)
  }
  const all = losses.reduce((sum, { places }) => sum + places.length, 0)
  if (all > shown.length) printMessage(`${report} lists all ${counted(all, 'place')} that were loosened or left out.`)
}
