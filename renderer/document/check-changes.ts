import type * as z from 'zod'
import type { FieldPath, Problem } from '../../core/errors'
import { checkAgainst } from '../../core/scenario/parse'
import {
  type Platform,
  platformSchema,
  type Scenario,
  scenarioSchema,
  sensorSchema,
  waveformSchema,
} from '../../core/schema'
import { LIMITS } from '../../core/schema/limits'

function check(schema: z.ZodType, value: unknown, at: FieldPath): Problem[] {
  return (checkAgainst(schema, value).problems ?? []).map((problem) => ({ ...problem, path: [...at, ...problem.path] }))
}

/** The members of `after` that `before` does not hold, with their places. */
function changed<T>(before: readonly T[], after: readonly T[]): [T, number][] {
  if (before === after) return []
  const known = new Set(before)
  return after.flatMap((member, index): [T, number][] => (known.has(member) ? [] : [[member, index]]))
}

/** Leaves out optional parts that have not changed: they may hold large tables. */
function withoutUnchanged(after: object, before: object | undefined, keys: readonly string[]): object {
  const isUnchanged = (key: string, value: unknown): boolean =>
    keys.includes(key) && before !== undefined && Reflect.get(before, key) === value
  return Object.fromEntries(Object.entries(after).filter(([key, value]) => !isUnchanged(key, value)))
}

function checkPlatform(platform: Platform, before: Platform | undefined, at: FieldPath): Problem[] {
  return [
    ...check(platformSchema, withoutUnchanged({ ...platform, sensors: [] }, before, ['target']), at),
    ...changed(before?.sensors ?? [], platform.sensors).flatMap(([sensor, s]) => {
      const fields = withoutUnchanged(sensor, before?.sensors[s], ['antenna', 'receiveAntenna'])
      return check(sensorSchema, fields, [...at, 'sensors', s])
    }),
  ]
}

/** What the schema refuses in `after`, given that it accepts `before`. The cost follows the change, not the scenario. */
export function checkChanges(before: Scenario, after: Scenario): Problem[] {
  if (after.platforms.length > LIMITS.platforms) {
    const message = `found ${after.platforms.length} platforms, wanted at most ${LIMITS.platforms}`
    return [{ severity: 'error', path: ['platforms'], message }]
  }
  return [
    ...check(scenarioSchema, { ...after, waveforms: [], platforms: [] }, []),
    ...changed(before.waveforms, after.waveforms).flatMap(([waveform, w]) =>
      check(waveformSchema, waveform, ['waveforms', w]),
    ),
    ...changed(before.platforms, after.platforms).flatMap(([platform, p]) =>
      checkPlatform(platform, before.platforms[p], ['platforms', p]),
    ),
  ]
}
