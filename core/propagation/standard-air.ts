// Air that thins with height, as in ITU-R P.835-6, from any values at sea level.
import { ZERO_CELSIUS } from '../math/constants'
import { clamp } from '../math/scalar'
import { type Air, gasAttenuation, vapourPressure } from './gas'

/** Where each layer ends, in km of geopotential height, and its slope in K/km. The last goes on to the top. */
const LAYERS = [
  [11, -6.5],
  [20, 0],
  [32, 1],
  [47, 2.8],
  [51, 0],
  [71, -2.8],
  [Number.POSITIVE_INFINITY, -2],
]
/** m. Above this, the air absorbs nothing. */
export const AIR_TOP = 100_000
/** m between the heights at which the spectral lines are summed. */
const STEP = 50
/** K. Air that is very cold at sea level stops cooling here. */
const COLDEST = 60

/** The air at `height` metres. */
export function airAt<A extends Omit<Air, 'gasModel'>>(height: number, air: A): A {
  const geopotential = (6356.766 * height) / (6_356_766 + height)
  let kelvin = air.temperature + ZERO_CELSIUS
  // Total pressure, in Pa.
  let pressure = air.dryAirPressure + 100 * vapourPressure(air)
  let base = 0
  for (const [top, slope] of LAYERS) {
    const depth = Math.min(geopotential, top) - base
    const next = Math.max(kelvin + slope * depth, COLDEST)
    const mean = next === kelvin ? kelvin : (next - kelvin) / Math.log(next / kelvin)
    pressure *= Math.exp((-34.1632 * depth) / mean)
    kelvin = next
    base = top
    if (geopotential <= top) break
  }
  const temperature = kelvin - ZERO_CELSIUS
  const perDensity = 100 * vapourPressure({ temperature, waterVapourDensity: 1 })
  const thinned = perDensity * air.waterVapourDensity * Math.exp(-height / 2000)
  // The stratosphere keeps two parts in a million, unless there is none below.
  const vapour = thinned > 0 ? clamp(thinned, 2e-6 * pressure, pressure) : 0
  return {
    ...air,
    temperature,
    dryAirPressure: pressure - vapour,
    waterVapourDensity: vapour / perDensity,
  }
}

/** The gases' loss against height, at one frequency. Each height is worked out when it is first needed. */
export class GasColumn {
  private readonly perMetre = new Float64Array(AIR_TOP / STEP + 2).fill(Number.NaN)

  constructor(
    private readonly air: Air,
    private readonly frequency: number,
  ) {}

  /** dB/m. Below the sea it is as at sea level. */
  at(height: number): number {
    const steps = clamp(height, 0, AIR_TOP) / STEP
    const below = steps | 0
    const lower = this.level(below)
    return lower + (steps - below) * (this.level(below + 1) - lower)
  }

  private level(step: number): number {
    if (Number.isNaN(this.perMetre[step])) {
      const { dry, wet } = gasAttenuation(this.frequency, airAt(step * STEP, this.air))
      this.perMetre[step] = (dry + wet) / 1000
    }
    return this.perMetre[step]
  }
}
