import type { Scenario } from '../schema'

/** `name` is a field's as a sweep spells it, or the id of what only one side has. A missing value is undefined. */
export type Difference = { name: string; before: unknown; after: unknown }

/** A longer list of numbers is a table, and differs as a whole. */
const LONGEST_ITEMISED = 8

function isContainer(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null
}

/** Platforms, sensors and waveforms stand beside the top-level keys, so that they are matched by id and not by place. */
function byId({ platforms, waveforms, ...rest }: Scenario): Map<string, unknown> {
  return new Map<string, unknown>([
    ...Object.entries(rest),
    ...waveforms.map((waveform) => [waveform.id, waveform] as const),
    ...platforms.flatMap(({ sensors, ...platform }) => [
      [platform.id, platform] as const,
      ...sensors.map((sensor) => [sensor.id, { ...sensor, platform: platform.id }] as const),
    ]),
  ])
}

function* compare(name: string, before: unknown, after: unknown): Generator<Difference> {
  if (before === after || JSON.stringify(before) === JSON.stringify(after)) return
  const isTable = [before, after].some(
    (value) => Array.isArray(value) && value.length > LONGEST_ITEMISED && typeof [value[0]].flat(2)[0] === 'number',
  )
  if (isTable || name === 'environment.terrain.heights' || !isContainer(before) || !isContainer(after))
    yield { name, before, after }
  else for (const key of Object.keys({ ...before, ...after })) yield* compare(`${name}.${key}`, before[key], after[key])
}

export function scenarioDifferences(before: Scenario, after: Scenario): Difference[] {
  const [old, changed] = [before, after].map(byId)
  return [...new Set([...old.keys(), ...changed.keys()])].flatMap((id) => [
    ...compare(id, old.get(id), changed.get(id)),
  ])
}
