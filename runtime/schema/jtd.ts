/** The names that `type` takes. */
export const TYPES = [
  'boolean',
  'string',
  'timestamp',
  'float32',
  'float64',
  'int8',
  'uint8',
  'int16',
  'uint16',
  'int32',
  'uint32',
] as const

export type JtdType = (typeof TYPES)[number]

/** A JSON Type Definition (RFC 8927). Which keywords go together is checked by `isSchema`. */
export interface Jtd {
  definitions?: Record<string, Jtd>
  metadata?: Record<string, unknown>
  nullable?: boolean
  ref?: string
  type?: JtdType
  enum?: readonly string[]
  elements?: Jtd
  properties?: Record<string, Jtd>
  optionalProperties?: Record<string, Jtd>
  additionalProperties?: boolean
  values?: Jtd
  discriminator?: string
  mapping?: Record<string, Jtd>
}

/** The keywords that hold schemas by name. */
export const GROUPS = ['definitions', 'properties', 'optionalProperties', 'mapping'] as const

export type IntegerRanges = Partial<Record<JtdType, readonly [min: number, max: number]>>

export const INTEGER_RANGES: IntegerRanges = {
  int8: [-128, 127],
  uint8: [0, 255],
  int16: [-32768, 32767],
  uint16: [0, 65535],
  int32: [-2147483648, 2147483647],
  uint32: [0, 4294967295],
}
