import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { gasLoss, rainLoss, TwoRayChannel } from '../../../core'
import {
  abs,
  at,
  atand,
  C,
  cis,
  cosd,
  db,
  errorDb,
  expectWithin,
  fieldAlong,
  fresnel,
  friis,
  joined,
  over,
  peakOf,
  sample,
  scaled,
  signalOf,
  sind,
  slice,
  steps,
  times,
  tone,
} from './tools'

const steady = tone(200)
const settled = (signal) => sample(signal, 199)
const separate = (options = {}) => new TwoRayChannel({ combineRays: false, ...options })
const chirp = signalOf(300, (n) => cis(n * n * 1e-3))

describe('scalar signals', () => {
  it('make the lobes and nulls of 2·sin(2π·h₁·h₂/(λd)) over a mirror', () => {
    // λ = 1 m, so the first lobe is at a height of 250 m and the first null at 500 m.
    const heights = steps(0, 25, 500)
    const heard = new TwoRayChannel({ frequency: C, sampleRate: 1e5 }).step(
      heights.map(() => steady),
      at(0, 0, 50),
      heights.map((z) => at(50e3, 0, z)),
    )
    const factors = heard.map((signal) => abs(settled(signal)) * 4 * Math.PI * 50e3)
    expectWithin(
      factors,
      heights.map((z) => 2 * Math.abs(Math.sin((2 * Math.PI * 50 * z) / 50e3))),
      5e-4,
    )
  })

  it('fall as the fourth power of range past the last lobe', () => {
    const [heard] = new TwoRayChannel({ sampleRate: 1e5 }).step([steady], at(0, 0, 10), at(1e5, 0, 2))
    expectWithin(db(abs(settled(heard))), db(20 / 1e10), 1e-3)
  })

  it.each([
    ['light', 300e6, 1e6, C, 1000],
    ['sound', 2000, 1000, 343, 1],
  ])(
    'carry %s on each ray with its own delay, phase and Doppler shift',
    (_, frequency, sampleRate, propagationSpeed, unit) => {
      const options = { frequency, sampleRate, propagationSpeed, groundReflectionCoefficient: { re: 0.3, im: -0.4 } }
      const rays = separate(options).step(
        [tone(200, 0.39), tone(200, -0.2)],
        at(0, 0, 2 * unit),
        at(12 * unit, 0, 7 * unit, [0, 0, -20]),
      )
      const expected = (f, length, closing, coefficient) =>
        signalOf(200, (n) => {
          const u = n / sampleRate - length / propagationSpeed
          const shift = (closing * frequency) / propagationSpeed
          return times(coefficient, friis(length, frequency, propagationSpeed), cis((f * sampleRate + shift) * u))
        })
      expect(errorDb(slice(rays[0], 70), slice(expected(0.39, 13 * unit, 100 / 13, [1, 0]), 70))).toBeLessThan(-80)
      expect(errorDb(slice(rays[1], 70), slice(expected(-0.2, 15 * unit, 12, [0.3, -0.4]), 70))).toBeLessThan(-80)
    },
  )

  it('take a coefficient for each channel, and come out [direct, reflected] for each in turn', () => {
    const sources = [at(1200, 0, 700), at(0, -1200, 700)]
    const options = { groundReflectionCoefficient: [0.5, { re: 0, im: 1 }] }
    const rays = separate(options).step([steady, scaled(steady, [3, 0])], sources, at(0, 0, 200))
    const factors = rays.map((ray, i) => over(settled(ray), friis(i % 2 ? 1500 : 1300, 300e6)))
    expectWithin(
      factors,
      [
        [1, 0],
        [0.5, 0],
        [3, 0],
        [0, 3],
      ],
      1e-9,
    )
    const [, sum] = new TwoRayChannel(options).step(
      [chirp, chirp, steady, chirp].map((x) => slice(x, 0, 200)),
      sources,
      at(0, 0, 200),
    )
    const parts = separate({ groundReflectionCoefficient: { re: 0, im: 1 } }).step(
      [steady, slice(chirp, 0, 200)],
      sources[1],
      at(0, 0, 200),
    )
    expect(
      errorDb(
        sum,
        signalOf(200, (n) => [parts[0].re[n] + parts[1].re[n], parts[0].im[n] + parts[1].im[n]]),
      ),
    ).toBeLessThan(-250)
  })

  it("lose to the atmosphere over each ray's own length and elevation, by P.676-10 and P.530", () => {
    const rays = separate({ frequency: 77e9, atmosphere: { rainRate: 20 } }).step(
      [steady],
      at(0, 0, 200),
      at(1200, 0, 700),
    )
    for (const [i, [length, rise]] of [
      [1300, 500],
      [1500, 900],
    ].entries()) {
      const rain = rainLoss(length, 77e9, { rainRate: 20, elevation: atand(rise, 1200), rainModel: 'p530' })
      expectWithin(
        db(abs(over(friis(length, 77e9), settled(rays[i])))),
        rain + gasLoss(length, 77e9, { gasModel: 'p676-10' }),
        1e-9,
      )
    }
  })

  it('are dropped ray by ray beyond the maximum distance', () => {
    const [direct, reflected] = separate({ maximumDistance: 1400 }).step([steady], at(0, 0, 200), at(1200, 0, 700))
    expectWithin(over(settled(direct), friis(1300, 300e6)), [1, 0], 1e-9)
    expect(peakOf(reflected)).toBe(0)
  })

  it('are cut to the maximum input length', () => {
    const [limited, free] = [new TwoRayChannel({ maximumInputSamples: 120 }), new TwoRayChannel()]
    const ends = [at(0, 0, 10), at(2e4, 0, 10)]
    for (const frame of [chirp, tone(80), chirp])
      expect(limited.step([frame], ...ends)).toEqual(free.step([slice(frame, 0, 120)], ...ends))
  })
})

describe('polarized fields', () => {
  /** The reflected field over what free space alone would leave, for a ray in the x-z plane. */
  function bounce(options, grazing, direction) {
    const height = 500 * sind(grazing)
    const [, field] = separate(options).stepPolarized(
      [fieldAlong(direction, steady)],
      at(0, 0, height),
      at(1000 * cosd(grazing), 0, height),
    )
    return ['x', 'y', 'z'].map((key) => over(settled(field[key]), friis(1000, 300e6)))
  }
  const vertical = (grazing) => [sind(grazing), 0, cosd(grazing)]
  const real = (values) => values.map((value) => [value, 0])

  it.each([1, 20, 60, 90])("reflect by Fresnel's coefficients at %i° of grazing", (grazing) => {
    const [gammaS, gammaP] = fresnel(15, grazing)
    expectWithin(bounce({}, grazing, [0, 1, 0]), real([0, gammaS, 0]), 1e-9)
    expectWithin(
      bounce({}, grazing, vertical(grazing)),
      real([-gammaP * sind(grazing), 0, gammaP * cosd(grazing)]),
      1e-9,
    )
  })

  it("lose the vertical field at Brewster's angle", () => {
    const brewster = atand(1, 3)
    expectWithin(bounce({ groundRelativePermittivity: 9 }, brewster, vertical(brewster)), real([0, 0, 0]), 1e-12)
    expectWithin(bounce({ groundRelativePermittivity: 9 }, brewster, [0, 1, 0]), real([0, -0.8, 0]), 1e-9)
  })

  it.each([{ groundRelativePermittivity: 1e20 }, { groundConductivity: 1e18 }])(
    'become (−Ex, −Ey, Ez) at a conductor, %j',
    (ground) => {
      expectWithin(bounce(ground, 30, [0.5, 2, cosd(30)]), real([-0.5, -2, cosd(30)]), 1e-8)
    },
  )

  it('take a lossy ground as ε − j·60·λ·σ', () => {
    // ε = 3 − j4 has the root 2 − j, so straight down Γ = (1 − n)/(1 + n) = −0.4 + j0.2.
    const ground = { groundRelativePermittivity: 3, groundConductivity: 4 / (60 * (C / 300e6)) }
    expectWithin(bounce(ground, 90, [0, 1, 0])[1], [-0.4, 0.2], 1e-9)
  })

  it('take a permittivity for each channel, and leave the direct ray as it was', () => {
    const field = fieldAlong([1, 0, 0], steady)
    const rays = separate({ groundRelativePermittivity: [4, 9] }).stepPolarized([field, field], at(0, 0, 300), [
      at(0, 0, 100),
      at(0, 0, 100),
    ])
    expectWithin(
      rays.map(({ x }, i) => over(settled(x), friis(i % 2 ? 400 : 200, 300e6))),
      real([1, -1 / 3, 1, -1 / 2]),
      1e-9,
    )
  })
})

it('gives the same output wherever a signal or a field is cut, and after reset()', () => {
  const cuts = fc.array(fc.integer({ min: 0, max: 300 }), { maxLength: 6, size: 'max' })
  fc.assert(
    fc.property(
      cuts,
      fc.integer({ min: 1, max: 40_000 }),
      fc.boolean(),
      fc.boolean(),
      (places, range, combineRays, polarized) => {
        const channel = new TwoRayChannel({ combineRays, groundReflectionCoefficient: -0.7 })
        const ends = [at(0, 0, 30), at(range, 0, 900)]
        const send = (frame) =>
          polarized
            ? channel.stepPolarized([fieldAlong([1, 2, 3], frame)], ...ends).flatMap(Object.values)
            : channel.step([frame], ...ends)
        const edges = [0, ...places.toSorted((a, b) => a - b), 300]
        const frames = edges.slice(1).map((end, i) => send(slice(chirp, edges[i], end)))
        channel.reset()
        for (const [i, whole] of send(chirp).entries()) {
          expect(errorDb(joined(frames.map((outputs) => outputs[i])), whole)).toBeLessThan(-250)
        }
      },
    ),
  )
})
