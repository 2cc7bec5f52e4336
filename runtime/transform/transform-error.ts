import { toPointer } from '../path/pointer.ts'
import type { Key } from '../path/selectors.ts'
import { PortableError } from '../portable-error.ts'
import { formatPath } from '../text/describe.ts'

/** A place in a transform. It links to its parent, so that deep transforms do not copy their paths. */
export type Spot = { parent: Spot; key: Key } | undefined

export const below = (parent: Spot, key: Key): Spot => ({ parent, key })

/** Something to say about a place in a transform. */
export interface TransformWarning {
  /** With the place. */
  message: string
  /** The message without the place. */
  reason: string
  /** From the transform's root to the place. */
  path: Key[]
  /** The same as a JSON Pointer. */
  pointer: string
}

export function remark(reason: string, spot: Spot): TransformWarning {
  const path: Key[] = []
  for (let step = spot; step; step = step.parent) path.push(step.key)
  path.reverse()
  return { message: spot ? `${formatPath(path)}: ${reason}` : reason, reason, path, pointer: toPointer(path) }
}

/** A transform that is malformed, or that cannot be applied to its source. */
export class TransformError extends PortableError implements TransformWarning {
  static override get name(): string {
    return 'TransformError'
  }

  declare readonly reason: string
  declare readonly path: Key[]
  declare readonly pointer: string

  constructor(reason: string, spot?: Spot, options?: ErrorOptions) {
    const { message, ...place } = remark(reason, spot)
    super(message, options)
    Object.assign(this, place)
  }
}
