// The cosecant-squared and omnidirectional antennas, against closed forms.
import { describe, expect, it } from 'vitest'
import { antennaGainDbi, parseScenario } from '../../../core'
import { cosd, expectWithin, sind, steps } from '../library/tools'
import { firstPath, radarScene } from './scenes'

const HALF_POWER = -10 * Math.log10(2)
const RADIAN = Math.PI / 180
const surveillance = { type: 'cosecant-squared', beamwidth: [1.4, 5], peakElevation: 2.5, maximumElevation: 40 }

const gainOf = (antenna, angles) => antennaGainDbi(angles, { antenna })[0]

/** The mean power gain over the sphere, on a grid of equal areas. */
function meanGain(antenna, azimuths) {
  const elevations = steps(-0.9995, 0.001, 0.9995).map((sine) => Math.asin(sine) / RADIAN)
  const angles = elevations.flatMap((elevation) => azimuths.map((azimuth) => [azimuth, elevation]))
  return antennaGainDbi(angles, { antenna }).reduce((sum, gain) => sum + 10 ** (gain / 10), 0) / angles.length
}

describe('a cosecant-squared antenna', () => {
  const antenna = { ...surveillance, gainDbi: 34 }

  it.each([
    [[0, 2.5], 34],
    [[0, 0], 34 + HALF_POWER],
    [[0, 5], 34 + HALF_POWER],
    [[-0.7, 2.5], 34 + HALF_POWER],
    [[0, 30], 34 + HALF_POWER + 20 * Math.log10(sind(5) / 0.5)],
    [[0, 42.5], 34 + 2 * HALF_POWER + 20 * Math.log10(sind(5) / sind(40))],
  ])('has, towards %j, a gain of %d dBi', (angles, gain) => {
    expectWithin(gainOf(antenna, angles), gain, 1e-9)
  })

  it('gets the same power from a target at one height, all over its shaped sector', () => {
    const powerAt = (elevation) =>
      firstPath(
        radarScene({ radar: { antenna }, body: { position: [(9000 * cosd(elevation)) / sind(elevation), 0, 9000] } }),
      ).receivedPowerDbw
    // With G = G₀·sin²(5°)/(2·sin² el) and R = h/sin el, the radar equation has no elevation left in it.
    const gain = (10 ** 3.4 * sind(5) ** 2) / 2
    const expected = 10 * Math.log10((gain ** 2 * 0.0299792458 ** 2 * 10) / ((4 * Math.PI) ** 3 * 9000 ** 4))
    for (const elevation of [5, 7, 12, 20, 31, 40]) expectWithin(powerAt(elevation), expected, 1e-9)
    expect(powerAt(50)).toBeLessThan(expected - 40)
  })

  it('has the directivity of its three parts, each integrated by hand', () => {
    const width = 5 * RADIAN
    const whole = (beamwidth) => beamwidth * Math.sqrt(Math.PI / (4 * Math.LN2))
    // A Gaussian holds 88.05 % of its power below its upper half-power point. Each part takes cos(el) at its centroid.
    const main = 0.880484 * whole(width) * cosd(2)
    const shaped = (sind(5) ** 2 / 2) * (1 / sind(5) - 1 / sind(40))
    const above = (sind(5) ** 2 / 2 / sind(40) ** 2) * (whole(width) / 2) * cosd(41.7)
    const directivity = (4 * Math.PI) / (whole(1.4 * RADIAN) * (main + shaped + above))
    expectWithin(gainOf(surveillance, [0, 2.5]), 10 * Math.log10(directivity), 0.005)
  })

  it('radiates all of its power when no gain is given', () => {
    const wide = { ...surveillance, beamwidth: [90, 8] }
    expectWithin(meanGain(wide, steps(-165, 30, 165)), 1, 1e-4)
  })

  it('is refused when its shaped sector would end inside its main beam', () => {
    expect(() => parseScenario(radarScene({ radar: { antenna: { ...surveillance, maximumElevation: 4 } } }))).toThrow(
      /maximumElevation.*found 4, wanted at least 5/,
    )
  })
})

describe('an omnidirectional antenna', () => {
  const antenna = { type: 'omnidirectional', elevationBeamwidth: 12 }

  it('is the same at every azimuth, and half as strong half a beamwidth up or down', () => {
    for (const azimuth of [0, 37, 90, 180, -120]) {
      expectWithin(gainOf({ ...antenna, gainDbi: 9 }, [azimuth, 0]), 9, 1e-12)
      expectWithin(gainOf({ ...antenna, gainDbi: 9 }, [azimuth, -6]), 9 + HALF_POWER, 1e-9)
    }
  })

  it('has the directivity of the closed form', () => {
    // ∫ exp(−a·el²)·cos(el) d(el) = √(π/a)·exp(−1/(4a))
    const a = (4 * Math.LN2) / (12 * RADIAN) ** 2
    const directivity = 2 / (Math.sqrt(Math.PI / a) * Math.exp(-1 / (4 * a)))
    expectWithin(gainOf(antenna, [180, 0]), 10 * Math.log10(directivity), 1e-9)
  })

  it('radiates all of its power when it is wide', () => {
    expectWithin(meanGain({ ...antenna, elevationBeamwidth: 120 }, [0]), 1, 1e-4)
  })
})
