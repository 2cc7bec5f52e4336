// The little that the client must know of a schema to spell a value. It reads the plain schema, since lowering it and
// resolving its refs would add a sixth to the client's weight.
import type { JsonObject } from '../../json/objects.ts'
import type { Rules } from '../../rules/rules.ts'
import type { Jtd } from '../../schema/jtd.ts'

/** The schemas that a value may meet, at the ends of refs, unions and variants. None if nothing describes it. */
export function shapesOf(root: Jtd, written: Jtd[], value?: unknown): Jtd[] {
  const shapes: Jtd[] = []
  // The set grows on the way.
  const reached = new Set(written)
  for (const jtd of reached) {
    const tag = (value as JsonObject | undefined)?.[jtd.discriminator as string] as string
    const next =
      jtd.ref !== undefined
        ? root.definitions?.[jtd.ref]
        : (jtd.mapping?.[tag] ?? (jtd.metadata?.rules as Rules | undefined)?.anyOf)
    if (next) for (const part of [next].flat()) reached.add(part)
    else shapes.push(jtd)
  }
  return shapes
}

/** The schemas, as written, of a member or an item. */
export const partsAt = (shapes: Jtd[], key: string): Jtd[] =>
  shapes.flatMap(
    (shape) =>
      shape.elements ??
      shape.values ??
      ({ __proto__: null, ...shape.properties, ...shape.optionalProperties } as unknown as Record<string, Jtd>)[key] ??
      [],
  )

export const hasKeys = (shape: Jtd): unknown =>
  shape.values ?? shape.properties ?? shape.optionalProperties ?? shape.mapping

/** Whether the text `null` would be read as null, and not as text or as an array's item. */
export const readsNull = (shapes: Jtd[]): boolean =>
  shapes.length > 0 &&
  shapes.every((shape) =>
    shape.enum
      ? !shape.enum.includes('null')
      : shape.type === 'string'
        ? shape.metadata?.as
        : (shape.type ?? hasKeys(shape)),
  )
