import { INTEGER_RANGES, type JtdType } from '../../../runtime/schema/jtd.ts'
import type { EmptyNode, TypeNode } from '../../../runtime/schema/node.ts'
import type { Random } from './random.ts'

const WORDS = (
  'amber birch cedar delta ember fjord grove harbor island juniper kelp lagoon meadow nectar orchard pebble quartz ' +
  'river summit tundra umber valley willow yarrow zephyr café'
).split(' ')

const FIRST_SECOND = Date.UTC(2000, 0) / 1000
const LAST_SECOND = Date.UTC(2030, 0) / 1000
export const USUAL_MAGNITUDE = 1000
const ANY_TYPES: JtdType[] = ['boolean', 'string', 'int32', 'float64']

/** One word, for a key or a string. */
export const word = (random: Random): string => random.pick(WORDS)

export const words = (random: Random): string =>
  Array.from({ length: random.integer(1, 3) }, () => word(random)).join(' ')

export const timestamp = (random: Random): string =>
  new Date(random.integer(FIRST_SECOND, LAST_SECOND) * 1000).toISOString()

/** A JSON value for the type form, or for the empty form, that `metadata.as` can convert. */
export function scalarOf(node: TypeNode | EmptyNode, random: Random): unknown {
  const type = node.form === 'type' ? node.type : random.pick(ANY_TYPES)
  if (node.jtd.metadata?.as === 'bigint') {
    const id = (BigInt(random.integer(0, 2 ** 31 - 1)) << 32n) + BigInt(random.integer(0, 2 ** 32 - 1))
    return type === 'string' ? `${id}` : id
  }
  if (type === 'boolean') return random.chance(0.5)
  if (type === 'string') return words(random)
  if (type === 'timestamp') return timestamp(random)
  const range = INTEGER_RANGES[type]
  if (!range) return random.integer(-USUAL_MAGNITUDE * 100, USUAL_MAGNITUDE * 100) / 100
  // Mostly numbers that read well, and now and then one that tries the consumer.
  return random.chance(0.1) ? random.pick(range) : random.integer(0, Math.min(range[1], USUAL_MAGNITUDE))
}
