import { INTEGER_RANGES, type JtdType } from '../../../../runtime/jtd/jtd.ts'
import { type Code, either, js } from '../code.ts'
import type { Imports } from '../imports.ts'

export function typeRejects(type: JtdType, value: Code, imports: Imports): Code {
  if (type === 'timestamp') return js`!${imports.use('$timestamp')}(${value})`
  const noNumber = js`typeof ${value} !== "number"`
  // NaN and the infinities give NaN.
  if (type === 'float32' || type === 'float64') return either(noNumber, js`${value} * 0 !== 0`)
  const range = INTEGER_RANGES[type]
  if (!range) return js`typeof ${value} !== ${type}`
  return either(noNumber, js`${wrapped(value, range)} !== ${value}`)
}

/** The number as the integer type would store it, which is the number itself only when it fits. */
function wrapped(value: Code, [min, max]: readonly [number, number]): Code {
  const spareBits = 32 - Math.log2(max - min + 1)
  if (!spareBits) return min ? js`(${value} | 0)` : js`${value} >>> 0`
  return min ? js`(${value} << ${spareBits}) >> ${spareBits}` : js`(${value} & ${max})`
}
