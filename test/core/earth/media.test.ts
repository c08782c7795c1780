// The air with height, and what the surface is made of.
import { describe, expect, test } from 'vitest'
import {
  airAtHeight,
  gasLoss,
  groundRange,
  parseScenario,
  rainLoss,
  refractivity,
  scenarioPaths,
  seaWaterPermittivity,
  slantRange,
  targetHeight,
} from '../../../core'
import { linkScene } from '../physics/scenes'
import { A, DEGREE, hop } from './scenes'

const totalPressure = ({ dryAirPressure, waterVapourDensity, temperature }) =>
  dryAirPressure / 100 + (waterVapourDensity * (temperature + 273.15)) / 216.7

// pycraf prints these for edition 5, whose heights are the geopotential ones of edition 6.
test.each([
  [10, 264.4],
  [20, 54.7],
  [30, 11.7],
])('the pressure at %d km is %d hPa', (km, printed) => {
  expect(totalPressure(airAtHeight((6_356_766 * km) / (6356.766 - km)))).toBeCloseTo(printed, 1)
})

test("MathWorks' refractivity at 20 km in a mid-latitude winter", () => {
  const air = { temperature: 218 - 273.15, dryAirPressure: 25_897.87 * Math.exp(-1.47), waterVapourDensity: 0 }
  expect(refractivity(air)).toBeCloseTo(21.1961, 4)
})

describe("pycraf's losses through layered air, to 1.5 %, as it takes the total pressure for the dry", () => {
  const atmosphere = { profile: 'standard', gasModel: 'p676-10', dryAirPressure: 100_327.7 }
  const along = (frequency, from, elevation, range) =>
    scenarioPaths(
      hop(groundRange(range, elevation, from), from, targetHeight(range, elevation, from), { frequency, atmosphere }),
    )[0].gasLossDb
  test.each([
    [10, 0.12751887, 0.0927244289],
    [10 ** 1.25, 0.46983218, 0.229522534],
    [10 ** 1.5, 0.81787957, 0.421694382],
    [10 ** 1.75, 76.38974978, 150.75605],
    [100, 3.98743295, 1.5472267],
  ])('%d GHz', (gigahertz, tenKilometres, toSpace) => {
    expect(Math.abs(along(gigahertz * 1e9, 10, 5, 10_000) / tenKilometres - 1)).toBeLessThan(0.015)
    expect(Math.abs(along(gigahertz * 1e9, 400, 30, 1e6) / toSpace - 1)).toBeLessThan(0.015)
  })
})

test.each([
  ['a climb', 200e3, 10, 10e3],
  ['a ray that dips between two aircraft', 600e3, 9000, 13_000],
  ['a ray between two satellites, through the air', 5.1e6, 400e3, 420e3],
])('%s loses what a fine sum along it gives', (_, ground, first, second) => {
  const [path] = scenarioPaths(hop(ground, first, second, { frequency: 35e9, atmosphere: { profile: 'standard' } }))
  const steps = 2000
  let sum = 0
  for (let i = 0.5; i < steps; i++) {
    const height = targetHeight((i * path.pathLength) / steps, path.angleOfDeparture[1], first)
    if (height < 1e5) sum += gasLoss(path.pathLength / steps, 35e9, { ...airAtHeight(height, {}), gasModel: 'p676-13' })
  }
  expect(sum).toBeGreaterThan(0.1)
  expect(path.gasLossDb / sum).toBeCloseTo(1, 2)
})

describe('rain and fog end at their top', () => {
  const atmosphere = { rainRate: 10, liquidWaterDensity: 0.5, rainTop: 2000 }
  const rainOver = (length, elevation) =>
    rainLoss(length, 10e9, { rainRate: 10, rainModel: 'uniform', elevation, tilt: 45 })

  test('on a round Earth', () => {
    const scene = (air) => hop(100e3, 10, 6000, { frequency: 10e9, polarization: 'RHCP', atmosphere: air })
    const [[topped], [whole]] = [atmosphere, { ...atmosphere, rainTop: undefined }].map((air) =>
      scenarioPaths(scene(air)),
    )
    const wet = slantRange(2000, topped.angleOfDeparture[1], 10)
    expect(topped.rainLossDb).toBeCloseTo(rainOver(wet, 3), 6)
    expect(topped.fogLossDb / whole.fogLossDb).toBeCloseTo(wet / whole.pathLength, 9)
    expect(topped.gasLossDb).toBe(whole.gasLossDb)
  })

  test('on a flat one, where only the bounce of two aircraft gets wet', () => {
    const transmitter = { antenna: { polarization: 'RHCP' } }
    const environment = { atmosphere, ground: { reflectionCoefficient: [-1, 0] } }
    const [direct, bounced] = scenarioPaths(
      linkScene({ from: [0, 0, 3000], to: [8000, 0, 3000], transmitter, environment }),
    )
    expect(direct.rainLossDb).toBe(0)
    expect(bounced.rainLossDb).toBeCloseTo(rainOver((10_000 * 2) / 3, 37), 9)
    expect(
      scenarioPaths(linkScene({ from: [0, 0, 30], to: [8000, 0, 30], transmitter, environment }))[0].rainLossDb,
    ).toBeCloseTo(rainOver(8000, 0), 9)
  })
})

test("a scenario's uniform atmosphere is still good as the library's options", () => {
  const { atmosphere } = parseScenario(hop(1000, 10, 10, { atmosphere: {} })).environment
  expect(gasLoss(1000, 10e9, atmosphere)).toBe(gasLoss(1000, 10e9, { gasModel: 'p676-13' }))
  expect(() => gasLoss(1000, 10e9, { profile: 'standard' })).toThrow('options.profile')
})

describe('the sea', () => {
  test.each([
    [1, 71.47, 89.93],
    [3, 69.88, 39.54],
    [10, 56.03, 36.93],
    [35, 19.01, 29.81],
  ])('has the permittivity of P.527 at %d GHz', (gigahertz, re, loss) => {
    expect(seaWaterPermittivity(gigahertz * 1e9)).toEqual({ re: expect.closeTo(re, 2), im: expect.closeTo(-loss, 2) })
  })

  test("is within 2 % of Ulaby and Long's model, as CanopyOptics.jl prints it", () => {
    const { re, im } = seaWaterPermittivity(10e9, { temperature: 9.85, salinity: 10 })
    expect(Math.abs(re - 51.7925)).toBeLessThan(1)
    expect(Math.abs(-im - 38.323)).toBeLessThan(0.77)
  })

  const bounceOn = (ground, more = {}) =>
    scenarioPaths(linkScene({ from: [0, 0, 300], to: [800, 0, 300], environment: { ground }, ...more }))[1]
  const wavelength = 0.0299792458

  // The grazing angle's sine is 0.6. The last is 1/√(2πx), where I₀ itself would overflow.
  test.each([
    [0.1, 0.52761],
    [0.2, 0.23601],
    [100, 4.4897e-4],
  ])("weakens a bounce by Miller-Brown's factor at σ·sin ψ/λ = %d", (ratio, factor) => {
    const path = bounceOn({ reflectionCoefficient: [-1, 0], roughness: (ratio * wavelength) / 0.6 })
    expect(10 ** (-path.roughnessLossDb / 20) / factor).toBeCloseTo(1, 4)
    expect(path.receivedPowerDbw).toBeCloseTo(-path.pathLossDb - path.roughnessLossDb, 9)
  })

  test('by its state is salt water with a quarter of the wave height as its roughness', () => {
    const same = { relativePermittivity: 56.03, conductivity: 36.93 / (60 * wavelength), roughness: 1.0445 / 4 }
    expect(bounceOn({ seaState: 3 }).receivedPowerDbw).toBeCloseTo(bounceOn(same).receivedPowerDbw, 2)
  })

  test.each(['H', 'V'])(
    'reflects %s alike whether or not the field is followed, far from the origin',
    (polarization) => {
      const [scalar, vector] = [false, true].map((polarized) => {
        const scene = hop(30_000, 400, 900, { polarization, polarized, ground: { seaState: 1 } })
        for (const { position } of scene.platforms) position[1] += 30 * DEGREE * A
        return scenarioPaths(scene)[1].receivedPowerDbw
      })
      expect(vector).toBeCloseTo(scalar, 3)
    },
  )
})
