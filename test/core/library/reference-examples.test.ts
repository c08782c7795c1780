// The examples of the MathWorks pages whose behaviour the library provides. Where a page prints a
// number, that is the expected value; where it only plots, a closed form is.
import { describe, expect, it } from 'vitest'
import {
  azElAxes,
  BackscatterTarget,
  bistaticFreeSpacePath,
  collect,
  freeSpacePath,
  orientationAxes,
  pulseTrain,
  radiate,
  receivePaths,
  shapeSpectrum,
  TwoRayChannel,
  twoRayRangeAngle,
} from '../../../core'
import {
  abs,
  at,
  atand,
  C,
  cis,
  cosd,
  errorDb,
  expectWithin,
  fieldAlong,
  fresnel,
  friis,
  over,
  peakOf,
  plus,
  sample,
  scaled,
  signalOf,
  sind,
  slice,
  steps,
  times,
  tone,
  twisterDoubles,
} from './tools'

describe('freeSpacePath', () => {
  const target = at(0, 5e3, 0, [0, 20, 0])
  const waveform = { type: 'lfm', sampleRate: 1e6, prf: 1e4, pulseWidth: 1e-5, bandwidth: 1e5, interval: 'positive' }
  const echoOf = (paths, antenna = undefined) => receivePaths(paths, { frequency: 300e6, waveform, antenna })

  it('gives the printed path to a target at 5 km, and an echo that starts there', () => {
    const paths = freeSpacePath(300e6, at(0), target)
    const [{ pathLength, pathLossDb, reflectionCoefficient, dopplerShift, angleOfDeparture }] = paths
    expectWithin(pathLength, 10_000, 1e-9)
    expectWithin([pathLossDb, reflectionCoefficient, dopplerShift], [191.9392, 11.2177, -40.0277], 5e-5)
    expect(angleOfDeparture).toEqual([90, 0])

    const { iq, range } = echoOf(paths)
    const level = 11.2177 * 10 ** (-191.9392 / 20)
    const start = range.findIndex((_, n) => abs(sample(iq[0], n)) > level / 2)
    expectWithin(range[start], 5000, C / 2e6 / 2)
    expectWithin(abs(sample(iq[0], start + 5)) / level, 1, 0.05)
  })

  it('turns a 5° sinc beam onto the target by the mounting angle', () => {
    const antenna = { type: 'sinc', beamwidth: [5, 5], gainDbi: 30 }
    const turned = (yaw) => freeSpacePath(300e6, at(0), target, { mountingAngles: [yaw, 0, 0] })
    expectWithin(turned(90)[0].angleOfArrival, [0, 0], 1e-12)
    const gainAt = (yaw) => peakOf(echoOf(turned(yaw), antenna).iq[0]) / peakOf(echoOf(turned(yaw)).iq[0])
    expectWithin([gainAt(90), gainAt(92.5), gainAt(-90)], [1000, 500, 0], 1e-3)
  })
})

describe('bistaticFreeSpacePath', () => {
  it('gives the printed direct path', () => {
    const paths = bistaticFreeSpacePath(300e6, at(-1e3), at(1e3))
    expect(paths).toMatchObject([{ pathLength: 2000, reflectionCoefficient: 1, dopplerShift: 0 }])
    expectWithin(paths[0].pathLossDb, 88.0108, 5e-5)
  })

  it('gives the direct path and then the one by a 20 dBsm target', () => {
    const target = { ...at(0, 5e3, 0, [0, 20, 0]), signature: { type: 'constant', rcsDbsm: 20 } }
    const [direct, echo, ...rest] = bistaticFreeSpacePath(300e6, at(-1e3), at(1e3), target)
    const [leg, wavelength] = [Math.hypot(1e3, 5e3), C / 300e6]
    expect([direct.pathLength, rest]).toEqual([2000, []])
    expectWithin(
      [echo.pathLength, echo.pathLossDb, echo.reflectionCoefficient, echo.dopplerShift],
      [
        2 * leg,
        40 * Math.log10((4 * Math.PI * leg) / wavelength),
        Math.sqrt(400 * Math.PI) / wavelength,
        (-40 * 5e3) / leg / wavelength,
      ],
      1e-9,
    )
    expectWithin(
      [echo.angleOfDeparture, echo.angleOfArrival],
      [
        [atand(5, 1), 0],
        [atand(5, -1), 0],
      ],
      1e-12,
    )
  })
})

describe('phased.TwoRayChannel', () => {
  it('delays a pulse train by the printed 33.1926 and 33.8563 samples', () => {
    const [source, destination] = [at(1000, 0, 10_000), at(0, 100, 100)]
    const ranges = twoRayRangeAngle(destination.position, source.position).map(({ range }) => range)
    expectWithin(
      ranges.map((range) => (range / C) * 1e6),
      [33.1926, 33.8563],
      5e-5,
    )

    const train = pulseTrain({ type: 'rectangular', sampleRate: 1e6, pulseWidth: 10e-6, prf: 50e3 }, 2)
    const channel = new TwoRayChannel({ frequency: 100e6, groundReflectionCoefficient: 0.9, combineRays: false })
    const rays = channel.step([train, train], source, destination)
    const levels = [friis(ranges[0], 100e6), times(friis(ranges[1], 100e6), [0.9, 0])]
    for (const [i, ray] of rays.entries()) {
      expect(ray.re).toHaveLength(40)
      expect(ray.re.findIndex((_, n) => abs(sample(ray, n)) > abs(levels[i]) / 2)).toBe([33, 34][i])
      expectWithin(over(sample(ray, 38), levels[i]), [1, 0], 0.05)
    }
    // The page notes that the sum is weaker than either ray.
    expect(abs(plus(sample(rays[0], 38), sample(rays[1], 38)))).toBeLessThan(abs(sample(rays[1], 38)))
  })

  it('carries a chirp between crossed dipoles over a ground of permittivity 10', () => {
    const [from, to] = [
      [0, 100, 100],
      [1000, 0, 150],
    ]
    const waveform = {
      type: 'lfm',
      sampleRate: 10e6,
      pulseWidth: 10e-6,
      prf: 50e3,
      bandwidth: 1e6,
      interval: 'positive',
    }
    const antenna = { type: 'crossed-dipole' }
    const [sender, hearer] = [
      [0, 0, 1],
      [180, 0, 0],
    ].map((angles) => ({ antenna, axes: orientationAxes(angles) }))
    const anglesOf = (far, near, { axes }) => twoRayRangeAngle(far, near, axes).map(({ angles }) => angles)
    const channel = new TwoRayChannel({
      frequency: 100e6,
      sampleRate: 10e6,
      groundRelativePermittivity: 10,
      combineRays: false,
    })
    const sent = radiate(pulseTrain(waveform, 2), anglesOf(to, from, sender), sender)
    const [heard] = collect(channel.stepPolarized(sent, at(...from), at(...to)), anglesOf(from, to, hearer), hearer)

    // The currents are (y − jz)·√(3/4) in each antenna's axes, and couple by their parts along H and V.
    const [level, azimuth] = [Math.hypot(1000, 100), atand(-100, 1000)]
    const along = (y, z, [, wy, wz]) => [y[0] * wy + y[1] * wz, -(z[0] * wy + z[1] * wz)]
    const sending = (basis) => along([cosd(1), sind(1)], [-sind(1), cosd(1)], basis)
    const hearing = (basis) => along([-1, 0], [0, 1], basis)
    const horizontal = [-sind(azimuth), cosd(azimuth), 0]
    const vertical = (elevation) => [0, -sind(elevation) * sind(azimuth), cosd(elevation)]
    const ray = (n, rise, leaving, [gammaS, gammaP]) => {
      const [length, elevation] = [Math.hypot(level, rise), atand(rise, level)]
      const coupling = plus(
        times(sending(horizontal), hearing(horizontal), [gammaS, 0]),
        times(sending(vertical(leaving * elevation)), hearing(vertical(elevation)), [gammaP, 0]),
      )
      return times(coupling, friis(length, 100e6), cis(0.5e11 * (n / 10e6 - length / C) ** 2, 0.75))
    }
    const reflection = fresnel(10, atand(250, level))
    const expected = signalOf(400, (n) => plus(ray(n, 50, 1, [1, 1]), ray(n, 250, -1, reflection)))
    expect(errorDb(slice(heard, 52, 116), slice(expected, 52, 116))).toBeLessThan(-80)
  })
})

describe('phased.BackscatterRadarTarget', () => {
  const elevation = steps(5, 0.1, 15)
  const tableOf = (azimuth, value) => elevation.map((el) => azimuth.map((az) => value(4 * (az - 20), 4 * (el - 10))))

  it('follows a 10 m² pattern across azimuth, and returns nothing past its grid', () => {
    const azimuth = steps(10, 0.1, 30)
    const rcs = tableOf(azimuth, (az, el) => 10 * cosd(el) * cosd(az))
    const target = new BackscatterTarget({ frequency: 1e9, azimuth, elevation, rcs })
    const sine = signalOf(50, (n) => [sind(36 * n), 0])
    for (const az of steps(13, 2, 33)) {
      const gain = az > 30 ? 0 : Math.sqrt(40 * Math.PI * cosd(4 * (az - 20))) / (C / 1e9)
      expectWithin(peakOf(target.reflect([sine], [[az, 10]])[0]), sind(72) * gain, 1e-9)
    }
  })

  it('scatters a polarized signal from a turned Swerling 1 target', () => {
    const azimuth = steps(10, 0.1, 35)
    const none = tableOf(azimuth, () => 0)
    const target = new BackscatterTarget({
      azimuth,
      elevation,
      shh: { re: tableOf(azimuth, (az, el) => cosd(el) * cosd(az)), im: none },
      shv: { re: none, im: tableOf(azimuth, (az, el) => cosd(el) * sind(az)) },
      svv: { re: tableOf(azimuth, (az, el) => sind(el) * sind(az)), im: none },
      fluctuation: 'swerling1',
      seed: 1,
    })
    const carrier = tone(50, 0.1)
    const field = { ...fieldAlong([1, 0, 0], carrier), y: scaled(carrier, cis(1 / 6)) }
    const [echo] = target.reflectPolarized([field], [[13, 14]], azElAxes([60, 10]), { update: true })
    // With no update, the scalar call shows the same draw on 1 m².
    const gain = sample(target.reflect([tone(1)], [[13, 14]])[0], 0)

    const inGlobal = ([x, y, z]) => {
      const level = x * cosd(10) - z * sind(10)
      return [level * cosd(60) - y * sind(60), level * sind(60) + y * cosd(60), x * sind(10) + z * cosd(10)]
    }
    const h = inGlobal([-sind(13), cosd(13), 0])
    const v = inGlobal([-sind(14) * cosd(13), -sind(14) * sind(13), cosd(14)])
    const [inH, inV] = [h, v].map(([x, y]) => plus([x, 0], cis(1 / 6, y)))
    const cross = cosd(16) * sind(-28)
    const outH = plus(times([cosd(16) * cosd(-28), 0], inH), times([0, cross], inV))
    const outV = plus(times([0, -cross], inH), times([sind(16) * sind(-28), 0], inV))
    for (const [axis, key] of ['x', 'y', 'z'].entries()) {
      const factor = times(gain, plus(times(outH, [h[axis], 0]), times(outV, [v[axis], 0])))
      expect(errorDb(echo[key], scaled(carrier, factor))).toBeLessThan(-200)
    }
  })
})

it('shapespectrum: reaches the printed RMSE of 0.2019 on a Gaussian spectrum', () => {
  // The page's `rand` is MT19937 at its default seed, and its `gausswin` has α = 2.5.
  const draws = twisterDoubles(5489, 100)
  const gaussianDb = draws.map((_, n) => 20 * Math.log10(Math.exp(-0.5 * ((2.5 * (n - 49.5)) / 49.5) ** 2)))
  const result = shapeSpectrum(
    gaussianDb,
    signalOf(100, (n) => cis(draws[n])),
    { range: 'centered' },
  )
  expectWithin(result.rmse, 0.2019, 5e-5)
  expect(result).toMatchObject({ iterations: 500, stoppedBy: 'iterations', rmseThreshold: 0 })
})
