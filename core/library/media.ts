// The air at a height, and the sea's water.
import * as z from 'zod'
import type { Complex } from '../math/complex'
import { ZERO_CELSIUS } from '../math/constants'
import { type Air, vapourPressure } from '../propagation/gas'
import { AIR_TOP, airAt } from '../propagation/standard-air'
import { seaPermittivity } from '../propagation/surfaces'
import { frequency as hertz, nonNegative } from '../schema/fields'
import { checked } from './arguments'
import { type AtmosphereOptions, atmosphereOptions } from './losses'

/** °C, Pa and g/m³, as `gasLoss` takes them. */
export type AirState = Omit<Air, 'gasModel'>

/** ITU-R P.835 has a total of 101,325 Pa at sea level, of which this much is dry. */
const STANDARD_DRY_PRESSURE = 101_325 - 100 * vapourPressure({ temperature: 15, waterVapourDensity: 7.5 })

/** The air at `height` metres, thinned as in ITU-R P.835 from that at `seaLevel`: its standard air if none is given. */
export function airAtHeight(
  height: number,
  seaLevel: AtmosphereOptions = { dryAirPressure: STANDARD_DRY_PRESSURE },
): AirState {
  const { temperature, dryAirPressure, waterVapourDensity } = checked('seaLevel', atmosphereOptions, seaLevel)
  return airAt(checked('height', nonNegative.max(AIR_TOP), height), { temperature, dryAirPressure, waterVapourDensity })
}

/** N: a million times the refractive index's excess over 1. */
export function refractivity(air: AtmosphereOptions = {}): number {
  const state = checked('air', atmosphereOptions, air)
  const [kelvin, vapour] = [state.temperature + ZERO_CELSIUS, vapourPressure(state)]
  return (77.6 / kelvin) * (state.dryAirPressure / 100 + vapour + (4810 * vapour) / kelvin)
}

const water = z.strictObject({
  temperature: z.number().min(-4).max(40).default(20),
  salinity: z.number().min(0).max(40).default(35),
})

/** The relative permittivity of salt water by ITU-R P.527: at 20 °C and 35 g/kg if not told. Its imaginary part is negative. */
export function seaWaterPermittivity(frequency: number, options: z.input<typeof water> = {}): Complex {
  const { temperature, salinity } = checked('options', water, options)
  return seaPermittivity(checked('frequency', hertz, frequency), temperature, salinity)
}
