// Antennas, scanning, blanking and waveforms in a scenario, read back from the I/Q.
import { describe, expect, it } from 'vitest'
import {
  abs,
  C,
  cis,
  cosd,
  db,
  errorDb,
  expectWithin,
  peakOf,
  plus,
  sample,
  scaled,
  signalOf,
  sind,
  slice,
  spectrumAt,
  steps,
  times,
} from '../library/tools'
import { echoOf, effectOf, factorBetween, linkScene, radarScene, windowsOf } from './scenes'

const seenAt = (azimuth, elevation) => ({
  position: [cosd(elevation) * cosd(azimuth), cosd(elevation) * sind(azimuth), sind(elevation)].map(
    (part) => 3000 * part,
  ),
})

describe('antennas', () => {
  const table = {
    type: 'table',
    azimuth: [-20, 20],
    elevation: [0, 10],
    gainDbi: [
      [0, 20],
      [10, 30],
    ],
  }

  // A radar's echo has the amplitude of the power gain.
  it.each([
    [{ type: 'isotropic', gainDbi: 10 }, [120, 40], 10],
    [{ type: 'gaussian', beamwidth: [10, 20], gainDbi: 20 }, [5, 10], 25],
    [{ type: 'sinc', beamwidth: [10, 20], gainDbi: 20 }, [0, -10], 50],
    [{ type: 'sinc', beamwidth: [10, 20] }, [175, 0], 0],
    // The directivity of cos(az)·cos(el) is 6.
    [{ type: 'cosine', exponent: [1, 1] }, [60, 45], 6 / 4 / 2],
    [{ type: 'cosine' }, [91, 0], 0],
    [{ type: 'dipole' }, [140, 60], 1.5 / 4],
    [{ type: 'crossed-dipole' }, [180, 0], 1.5],
    [{ type: 'crossed-dipole' }, [90, 0], 0.75],
    [table, [10, 5], 100],
    [table, [21, 5], 0],
    [{ ...table, elevation: [0], gainDbi: [[0, 20]] }, [0, -50], 10],
  ])('%j has, towards %j, a gain of %d', async (antenna, angles, gain) => {
    expectWithin(await effectOf({ radar: { antenna } }, { body: seenAt(...angles) }), [gain, 0], 1e-5 * gain)
  })

  it.each([
    [{ polarization: 'V' }, { polarization: 'V' }, 60, 0.5],
    [{ polarization: 'V' }, { polarization: 'H' }, 0, 0],
    [{ polarization: 'RHCP' }, { polarization: 'RHCP' }, 25, 1],
    [{ polarization: 'RHCP' }, { polarization: 'LHCP' }, 25, 0],
    [{ type: 'crossed-dipole' }, { polarization: 'RHCP' }, 0, Math.sqrt(1.5)],
    [{ type: 'crossed-dipole', polarization: 'LHCP' }, { polarization: 'RHCP' }, 0, 0],
    [{ type: 'dipole' }, { type: 'dipole' }, 90, 0],
  ])('when polarized, %j facing %j rolled by %d° couples at %d', async (sending, hearing, roll, expected) => {
    const ends = { from: [0, 0, 0], to: [2000, 0, 0] }
    const antennas = {
      transmitter: { antenna: sending },
      receiver: { antenna: hearing, mountingAngles: [180, 0, roll] },
    }
    const heard = await echoOf(linkScene({ ...ends, ...antennas, environment: { polarized: true } }))
    expectWithin(abs(factorBetween(heard, await echoOf(linkScene(ends)))), expected, 1e-6)
  })
})

describe('a scan', () => {
  const antenna = { type: 'gaussian', beamwidth: [40, 40], gainDbi: 0 }
  const gainOff = (degrees) => 2 ** (-4 * (degrees / 40) ** 2)

  it.each([
    [{ rate: 100 }, [0, 100, 200, 300, 40]],
    [{ rate: -80 }, [0, -80, 200, 120, 40]],
    [{ rate: 25, sector: [-10, 50] }, [-10, 15, 40, 35, 10, -5]],
    [{ rate: 25, sector: [50, -10] }, [50, 25, 0, 5, 30, 45]],
  ])('%j points at %j in successive seconds', async (scan, azimuths) => {
    const body = seenAt(30, 0)
    const steady = await echoOf(radarScene({ body }))
    const frames = await windowsOf(radarScene({ body, radar: { antenna, scan }, timing: { frames: azimuths.length } }))
    expectWithin(
      frames.map((frame) => abs(factorBetween(frame, steady))),
      azimuths.map((azimuth) => gainOff(azimuth - 30)),
      1e-6,
    )
  })

  it("turns about the mount's own z axis", async () => {
    // Rolled by 90°, the mount's y axis is up, so a quarter turn looks straight up.
    const radar = { antenna, mountingAngles: [0, 0, 90], scan: { rate: 90 } }
    expectWithin(await effectOf({ radar }, { body: seenAt(0, 90), timing: { start: 1 } }), [1, 0], 1e-6)
  })
})

it('blanking zeroes the samples taken during the pulse, noise and all, and no others', async () => {
  const scene = (blanking) => radarScene({ body: { position: [300, 0, 0] }, radar: { blanking, noise: true } })
  const [open, blanked] = [await echoOf(scene(false)), await echoOf(scene(true))]
  expect(open.re.includes(0)).toBe(false)
  expect(peakOf(slice(blanked, 0, 48))).toBe(0)
  expect(slice(blanked, 48)).toEqual(slice(open, 48))
})

describe('waveforms', () => {
  /** The pulse as heard over exactly 100 samples, scaled to start at 1. */
  async function heardPulse(waveform, length) {
    const pulse = slice(await echoOf(linkScene({ from: [0, 0, 0], to: [C / 1e5, 0, 0], waveform })), 100, 100 + length)
    const [re, im] = sample(pulse, 0)
    return scaled(pulse, [re / (re * re + im * im), -im / (re * re + im * im)])
  }
  const coded = (code, chips, samplesEach = 1) =>
    heardPulse({ type: 'phase-coded', code, chips, chipWidth: samplesEach / 10e6 }, chips * samplesEach)
  const correlation = (pulse, lag, periodic) => {
    const { length } = pulse.re
    const terms = steps(0, 1, length - 1 - (periodic ? 0 : lag)).map((n) =>
      times(sample(pulse, (n + lag) % length), [pulse.re[n], -pulse.im[n]]),
    )
    return abs(plus(...terms))
  }

  it.each([2, 3, 4, 5, 7, 11, 13])('the Barker code of %i has no sidelobe above 1', async (chips) => {
    const pulse = await coded('barker', chips)
    expectWithin(correlation(pulse, 0), chips, 1e-4)
    expectWithin(Math.max(...steps(1, 1, chips - 1).map((lag) => correlation(pulse, lag))), 1, 1e-4)
  })

  it.each([
    ['frank', 16],
    ['frank', 25],
    ['p4', 12],
    ['p4', 25],
  ])('the %s code of %i has no periodic sidelobes', async (code, chips) => {
    const pulse = await coded(code, chips)
    for (const lag of steps(1, 1, chips - 1)) expect(correlation(pulse, lag, true)).toBeLessThan(1e-4)
  })

  it('each chip is held for its width', async () => {
    const quarters = [0, 0, 0, 0, 0, 1, 2, 3, 0, 2, 0, 2, 0, 3, 2, 1]
    expect(
      errorDb(
        await coded('frank', 16, 3),
        signalOf(48, (n) => cis(quarters[Math.floor(n / 3)] / 4)),
      ),
    ).toBeLessThan(-100)
  })

  it('a shaped pulse has a constant modulus, and its notch holds between the bins of its own DFT', async () => {
    const [stop, pass, notch] = [
      [-200, -20],
      [-3, 3],
      [-200, -40],
    ]
    const edges = [
      [-3.6, stop],
      [-3, pass],
      [0.6, pass],
      [0.9, notch],
      [1.6, notch],
      [1.9, pass],
      [3, pass],
      [3.6, stop],
    ]
    const spectrum = edges.map(([megahertz, [lowerDb, upperDb]]) => ({ frequency: megahertz * 1e6, lowerDb, upperDb }))
    const pulse = await heardPulse({ type: 'shaped', pulseWidth: 20e-6, spectrum }, 200)
    for (const n of steps(0, 1, 199)) expectWithin(abs(sample(pulse, n)), 1, 1e-5)
    const levels = (from, to) => steps(from, 0.0007, to).map((f) => db(abs(spectrumAt(pulse, f))))
    const passband = levels(-0.28, 0.04)
    const mean = passband.reduce((sum, level) => sum + level) / passband.length
    expect(Math.max(...levels(0.095, 0.155)) - mean).toBeLessThan(-35)
    expect(Math.max(...passband) - Math.min(...passband)).toBeLessThan(7)
  })

  it('a shaped pulse gives up flatness before it gives up a steep notch', async () => {
    const edges = [
      [0.8e6, 0],
      [0.8e6, -40],
      [1.7e6, -40],
      [1.7e6, 0],
    ]
    const spectrum = edges.map(([frequency, level]) => ({ frequency, lowerDb: level, upperDb: level }))
    const pulse = await heardPulse({ type: 'shaped', pulseWidth: 10e-6, spectrum }, 100)
    // By Parseval, a flat spectrum would lie at 20 dB.
    for (const f of steps(0.095, 0.001, 0.155)) expect(db(abs(spectrumAt(pulse, f)))).toBeLessThan(20 - 30)
  })
})
