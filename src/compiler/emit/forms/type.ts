import { INTEGER_RANGES, type JtdType } from '../../../../runtime/jtd/jtd.ts'
import { pascalCase } from '../../names.ts'
import type { Checks } from '../checks.ts'
import { block, type Code, either, js } from '../code.ts'

/** An integer type that is used more often than this is smaller as a function. */
const MAX_INLINED = 20

export function typeRejects(type: JtdType, value: Code, checks: Checks): Code {
  if (type === 'timestamp') return js`!${checks.imports.use('$timestamp')}(${value})`
  const noNumber = js`typeof ${value} !== "number"`
  // NaN and the infinities give NaN.
  if (type === 'float32' || type === 'float64') return either(noNumber, js`${value} * 0 !== 0`)
  const range = INTEGER_RANGES[type]
  if (!range) return js`typeof ${value} !== ${type}`
  if ((checks.model.typeCounts.get(type) as number) <= MAX_INLINED) {
    return either(noNumber, js`${wrapped(value, range)} !== ${value}`)
  }
  const body = block([js`return typeof value === "number" && ${wrapped(js`value`, range)} === value;`])
  return js`!${checks.declare(range, `is${pascalCase(type)}`, (id) => js`function ${id}(value) ${body}`)}(${value})`
}

/** The number as the integer type would store it, which is the number itself only when it fits. */
function wrapped(value: Code, [min, max]: readonly [number, number]): Code {
  const spareBits = 32 - Math.log2(max - min + 1)
  if (!spareBits) return min ? js`(${value} | 0)` : js`${value} >>> 0`
  return min ? js`(${value} << ${spareBits}) >> ${spareBits}` : js`(${value} & ${max})`
}
