// The calls around a channel: waveforms, antennas, and paths to I/Q.
import { describe, expect, it } from 'vitest'
import {
  antennaGainDbi,
  collect,
  fogLoss,
  freeSpacePath,
  gasLoss,
  generatePulse,
  interleave,
  orientationAxes,
  pulseTrain,
  radiate,
  rainLoss,
  receivePaths,
} from '../../../core'
import { at, C, cis, errorDb, expectWithin, fieldAlong, sample, signalOf, sind, steps, tone } from './tools'

describe('waveforms', () => {
  const timing = { sampleRate: 1e6, prf: 1e4 }

  it.each([
    [{}, -2e5, 1],
    [{ direction: 'down' }, 2e5, -1],
    [{ interval: 'positive' }, 0, 1],
    [{ interval: 'positive', direction: 'down' }, 4e5, -1],
  ])('an LFM with %j starts at %d Hz', (options, first, sign) => {
    const pulse = generatePulse({ type: 'lfm', ...timing, pulseWidth: 2e-5, bandwidth: 4e5, ...options })
    expect(
      errorDb(
        pulse,
        signalOf(20, (n) => cis((first * n) / 1e6 + sign * 0.01 * n * n)),
      ),
    ).toBeLessThan(-250)
  })

  it('a train starts each pulse at the nearest sample', () => {
    const { re } = pulseTrain({ type: 'rectangular', sampleRate: 10, prf: 3, pulseWidth: 0.2 }, 3)
    expect([...re]).toEqual([1, 1, 0, 1, 1, 0, 0, 1, 1, 0])
  })
})

it('interleaves I then Q', () => {
  expect(interleave({ re: [1, 3], im: [2, 4] })).toEqual(Float32Array.of(1, 2, 3, 4))
})

describe('antennas', () => {
  it.each([
    { type: 'gaussian', beamwidth: [40, 25] },
    { type: 'sinc', beamwidth: [30, 50] },
    { type: 'cosine', exponent: [2, 3] },
    { type: 'dipole' },
    { type: 'crossed-dipole' },
  ])('$type radiates all the power it is given', (antenna) => {
    // Equal steps in sin(elevation) cover equal solid angles.
    const sphere = steps(-0.99, 0.02, 0.99).flatMap((z) =>
      steps(-177.5, 5, 177.5).map((az) => [az, (Math.asin(z) * 180) / Math.PI]),
    )
    const total = antennaGainDbi(sphere, { antenna }).reduce((sum, gain) => sum + 10 ** (gain / 10), 0)
    expectWithin(total / sphere.length, 1, 2e-3)
  })

  it('a right-handed field turns from y to z as it travels along x', () => {
    const [{ y, z }] = radiate(tone(2, 0.25), [0, 0], { antenna: { polarization: 'RHCP' } })
    expectWithin(
      [[...y.re], [...z.re]],
      [
        [Math.SQRT1_2, 0],
        [0, Math.SQRT1_2],
      ],
      1e-12,
    )
  })

  it('a rolled dipole hears the cosine of its roll', () => {
    const [heard] = collect(fieldAlong([0, 0, 1], tone(1)), [0, 0], {
      antenna: { type: 'dipole' },
      axes: orientationAxes([0, 0, 60]),
    })
    expectWithin(sample(heard, 0), [Math.sqrt(1.5) / 2, 0], 1e-12)
  })

  it('an array gains its element count where it is steered, and hears on each element with its phase', () => {
    const antenna = { array: { columns: 4, steer: [30, 0] } }
    expectWithin(antennaGainDbi([30, 0], { antenna }), 10 * Math.log10(4), 1e-12)
    const heard = collect([fieldAlong([0, 0, 1], tone(1))], [[20, 0]], { antenna })
    expectWithin(
      heard.map((signal) => sample(signal, 0)),
      [-1.5, -0.5, 0.5, 1.5].map((k) => cis((k * sind(20)) / 2)),
      1e-12,
    )
  })
})

describe('losses', () => {
  it('hold the frequency to the range of each model', () => {
    const air = { rainRate: 5, liquidWaterDensity: 0.5 }
    for (const [loss, lowest] of [
      [gasLoss, 1e9],
      [rainLoss, 1e9],
      [fogLoss, 10e9],
    ]) {
      expect([loss(1e3, 1e8, air), loss(1e3, 5e12, air), loss(0, 1e10, air)]).toEqual([
        loss(1e3, lowest, air),
        loss(1e3, 1e12, air),
        0,
      ])
      expect(loss(1e3, 1.5 * lowest, air)).toBeGreaterThan(loss(1e3, lowest, air))
    }
  })

  it("stretch a short ray through rain by at most P.530's 2.5", () => {
    const loss = (rainModel) => rainLoss(50, 20e9, { rainRate: 5, rainModel })
    expectWithin(loss('p530') / loss('uniform'), 2.5, 1e-12)
  })
})

describe('receivePaths', () => {
  const waveform = { type: 'rectangular', sampleRate: 1e6, prf: 100, pulseWidth: 1e-5 }

  it('puts an echo at its range within a late window', () => {
    const paths = freeSpacePath(1e9, at(0), at((C * 70e-6) / 2))
    const { iq, range, delay } = receivePaths(paths, {
      frequency: 1e9,
      waveform,
      window: { start: 50e-6, duration: 40e-6 },
    })
    const level = paths[0].reflectionCoefficient * 10 ** (-paths[0].pathLossDb / 20)
    expect(
      errorDb(
        iq[0],
        signalOf(40, (n) => [n >= 20 && n < 30 ? level : 0, 0]),
      ),
    ).toBeLessThan(-80)
    expectWithin([delay[20] * 1e6, range[20]], [70, (C * 70e-6) / 2], 1e-9)
  })

  it('adds k·290·F·fs of noise on request, by seed', () => {
    const noiseOf = (seed) => receivePaths([], { frequency: 1e9, waveform, noiseFigureDb: 10, seed }).iq[0]
    const { re, im } = noiseOf(1)
    const watts = re.reduce((sum, value, n) => sum + value ** 2 + im[n] ** 2, 0) / re.length
    // 10,000 samples leave a standard error of 1 %.
    expectWithin(watts / (1.380649e-23 * 290 * 10 * 1e6), 1, 0.04)
    expect(noiseOf(1)).toEqual({ re, im })
    expect(noiseOf(2).re[0]).not.toBe(re[0])
  })
})
