/** The names that `type` takes. */
export type JtdType =
  | 'boolean'
  | 'string'
  | 'timestamp'
  | 'float32'
  | 'float64'
  | 'int8'
  | 'uint8'
  | 'int16'
  | 'uint16'
  | 'int32'
  | 'uint32'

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

/** The least and greatest value of each integer type. */
export const INTEGER_RANGES: Partial<Record<JtdType, readonly [number, number]>> = {
  int8: [-128, 127],
  uint8: [0, 255],
  int16: [-32768, 32767],
  uint16: [0, 65535],
  int32: [-2147483648, 2147483647],
  uint32: [0, 4294967295],
}
