import * as z from 'zod'
import { DEGREE, SPEED_OF_LIGHT } from '../math/constants'
import { dbToPower, powerToDb } from '../math/decibels'
import { rainReflectivity as eta, seaReflectivityDb } from '../propagation/reflectivity'
import { seaState as state } from '../schema'
import { decibels, frequency as hertz, pair, positive } from '../schema/fields'
import { checked } from './arguments'

const grazing = positive.max(90)

/** σ⁰ in dB by the Naval Research Laboratory's fit, at a grazing angle in degrees. Past 60° it is as at 60°. */
export function seaReflectivity(
  frequency: number,
  seaState: number,
  grazingAngle: number,
  polarization: 'H' | 'V' = 'H',
): number {
  return seaReflectivityDb(
    checked('frequency', hertz, frequency),
    checked('seaState', state, seaState),
    checked('grazingAngle', grazing, grazingAngle),
    checked('polarization', z.enum(['H', 'V']), polarization) === 'H',
  )
}

/** η in dB over 1 m² for each m³, for a rate in mm/h. */
export function rainReflectivity(frequency: number, rainRate: number): number {
  return powerToDb(
    eta(checked('rainRate', positive, rainRate), SPEED_OF_LIGHT / checked('frequency', hertz, frequency)),
  )
}

const cell = z.strictObject({
  /** σ⁰ */
  reflectivityDb: decibels,
  /** m */
  range: positive,
  /** Degrees, one way, in azimuth and in elevation. */
  beamwidth: pair(positive.max(360)),
  grazingAngle: grazing,
  /** s, after compression. */
  pulseWidth: positive,
})

export type ClutterCell = z.input<typeof cell>

/** m²: the textbook's RCS of the surface in one cell, whether the beam or the pulse limits it. It has no beam-shape factor. */
export function surfaceClutterRcs(options: ClutterCell): number {
  const { reflectivityDb, range, beamwidth, grazingAngle, pulseWidth } = checked('options', cell, options)
  const byBeam = (range * beamwidth[1] * DEGREE) / Math.sin(grazingAngle * DEGREE)
  const byPulse = (SPEED_OF_LIGHT * pulseWidth) / 2 / Math.cos(grazingAngle * DEGREE)
  return dbToPower(reflectivityDb) * range * beamwidth[0] * DEGREE * Math.min(byBeam, byPulse)
}
