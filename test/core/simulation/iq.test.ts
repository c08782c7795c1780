// The signal model, against a closed form that shares no code with the engine.
import { describe, expect, test } from 'vitest'
import { simulate } from '../../../core/library/simulate'
import { linksOf } from '../../../core/scenario/links'
import { parseScenario } from '../../../core/scenario/parse'
import { blocksOf } from '../../../core/simulation/blocks'
import { crowd, monostatic, target } from '../../support/scenarios'
import { energy, errorDb, windowOf } from '../../support/signals'

const C = 299_792_458
const WAVELENGTH = C / 10e9
const FS = 2e6

/** A Gaussian pulse is band-limited far below −80 dB, so its delayed samples are known exactly. */
const bell = (sample) => Math.exp(-(((sample - 20) / 4) ** 2))
const re = Array.from({ length: 41 }, (_, n) => bell(n))
const withBell = (scenario, prf) => ({
  ...scenario,
  waveforms: [{ id: 'chirp', type: 'samples', sampleRate: FS, prf, re, im: re.map(() => 0) }],
})

/** A window of a 1 kW isotropic radar at the origin with targets of 1 m², at an element `y` metres aside. */
function closedForm({ targets, prf, pulses, samples, pulse, opens = 0, start = 0, y = 0 }) {
  const iq = new Float64Array(2 * samples)
  for (let sent = 0; sent < pulses; sent++) {
    for (const { position, velocity } of targets) {
      const at = position.map((value, axis) => value + velocity[axis] * (start + sent / prf))
      const range = Math.hypot(...at)
      const doppler = (-2 * at.reduce((sum, value, axis) => sum + value * velocity[axis], 0)) / range / WAVELENGTH
      const amplitude = Math.sqrt((1000 * WAVELENGTH ** 2) / ((4 * Math.PI) ** 3 * range ** 4))
      for (let n = 0; n < samples; n++) {
        const u = (pulse - sent) / prf + opens + n / FS - (2 * range) / C
        if (Math.abs(u * FS) > 60) continue
        const angle = 2 * Math.PI * (doppler * u + ((y * at[1]) / range - 2 * range) / WAVELENGTH)
        iq[2 * n] += amplitude * bell(u * FS) * Math.cos(angle)
        iq[2 * n + 1] += amplitude * bell(u * FS) * Math.sin(angle)
      }
    }
  }
  return iq
}

async function expectClosedForm({ targets, prf = 5000, pulses = 4, window, timing = {}, columns = 1 }) {
  const receiveAntenna = { array: { columns } }
  const [link] = await simulate(
    withBell(monostatic({ targets, timing, radar: { pulses, window, receiveAntenna } }), prf),
  )
  const [frames, , , samples] = link.shape
  const wanted = []
  for (let frame = 0; frame < frames; frame++) {
    const start = (timing.start ?? 0) + frame * (timing.frameInterval ?? 1)
    for (let channel = 0; channel < columns; channel++) {
      const y = ((channel - (columns - 1) / 2) * WAVELENGTH) / 2
      for (let pulse = 0; pulse < pulses; pulse++) {
        wanted.push(...closedForm({ targets, prf, pulses, samples, pulse, opens: window?.start, start, y }))
      }
    }
  }
  expect(errorDb(link.iq, wanted)).toBeLessThan(-80)
  return link
}

describe('the I/Q has the power, delay, phase and Doppler of the closed form', () => {
  const closing = target('near', [9000, 2000, 500], [-250, 40, 0])

  test('for one target', async () => {
    expect((await expectClosedForm({ targets: [closing] })).shape).toEqual([1, 1, 4, 400])
  })

  test('over frames', () =>
    expectClosedForm({ targets: [closing], timing: { start: -2, frames: 3, frameInterval: 0.7 } }))

  test('on each element of an array that takes two blocks', () => expectClosedForm({ targets: [closing], columns: 19 }))

  test('for an echo across the edge of two windows', () =>
    expectClosedForm({ targets: [target('edge', [28_500, 0, 0])] }))

  test.each([5000, 4321])('for a folded target at a PRF of %i, which the first windows do not hold', async (prf) => {
    const link = await expectClosedForm({ targets: [target('far', [80_000, 0, 0], [300, 0, 0])], prf, pulses: 5 })
    expect([0, 1, 2].map((pulse) => energy(windowOf(link, { pulse })) > 0)).toEqual([false, false, true])
  })

  test.each([
    ['a gate that cuts the echo', { start: 70e-6, duration: 30e-6 }],
    ['a window longer than the pulse interval', { start: 0, duration: 450e-6 }],
    ['a window that opens before its pulse', { start: -150e-6, duration: 100e-6 }],
    ['a window that opens after the next pulse', { start: 250e-6, duration: 100e-6 }],
  ])('in %s', (_, window) => expectClosedForm({ targets: [closing], window }))

  test.each([20_000, 19_321])('for a folded crowd at a PRF of %i, across the edges of blocks', async (prf) => {
    const targets = [...crowd(60), ...Array.from({ length: 2000 }, (_, i) => ({ id: `idle${i}`, position: [0, 0, 0] }))]
    const scenario = withBell(monostatic({ targets, radar: { pulses: 140 } }), prf)
    const checked = parseScenario(scenario)
    expect([...blocksOf(checked, linksOf(checked)[0], 0)].length).toBeGreaterThan(2)
    const [link] = await simulate(scenario)
    for (let pulse = 0; pulse < 140; pulse++) {
      const wanted = closedForm({ targets: crowd(60), prf, pulses: 140, samples: link.shape[3], pulse })
      expect(errorDb(windowOf(link, { pulse }), wanted)).toBeLessThan(-80)
    }
  })
})

describe('noise', () => {
  const noisy = (changes = {}) =>
    monostatic({
      targets: [],
      radar: { noise: true, noiseFigureDb: 6, pulses: 32, antenna: { array: { columns: 2 } } },
      ...changes,
    })

  test('has a power of k·290·F·fs', async () => {
    const [{ iq }] = await simulate(noisy())
    const samples = iq.length / 2
    const ratio = energy(iq) / samples / (1.380649e-23 * 290 * 10 ** 0.6 * 20e6)
    expect(Math.abs(ratio - 1)).toBeLessThan(4 / Math.sqrt(samples))
  })

  test('is independent between frames, channels, pulses and seeds', async () => {
    const [link] = await simulate(noisy({ timing: { frames: 2 } }))
    const [reseeded] = await simulate(noisy({ seed: 1 }))
    const first = windowOf(link)
    for (const other of [
      windowOf(link, { frame: 1 }),
      windowOf(link, { channel: 1 }),
      windowOf(link, { pulse: 1 }),
      windowOf(reseeded),
    ]) {
      const correlation = first.reduce((sum, value, i) => sum + value * other[i], 0) / energy(first)
      expect(Math.abs(correlation)).toBeLessThan(4 / Math.sqrt(first.length))
    }
  })

  test('and fluctuation are not changed by another target', async () => {
    const fading = (id, range) => ({ id, position: [range, 0, 0], target: { fluctuation: 'swerling2' } })
    const [alone] = await simulate(noisy({ targets: [fading('kept', 1000)] }))
    const [joined] = await simulate(noisy({ targets: [fading('added', 20_000), fading('kept', 1000)] }))
    for (const pulse of [0, 31]) {
      expect(windowOf(joined, { pulse }).subarray(0, 4000)).toEqual(windowOf(alone, { pulse }).subarray(0, 4000))
    }
  })
})

test('each receiver has a link for each transmitter that it hears', async () => {
  const transmitter = { type: 'transmitter', frequency: 3e9, waveform: 'chirp', peakPower: 1, pulses: 2 }
  const mast = { id: 'mast', position: [0, 3000, 0], sensors: [{ id: 'tx', ...transmitter }] }
  const van = {
    id: 'van',
    position: [500, 0, 0],
    sensors: [{ id: 'rx', type: 'receiver', transmitters: ['tx', 'radar'] }],
  }
  const links = await simulate(monostatic({ radar: { transmitters: ['tx'] }, targets: [mast, van] }))
  expect(links.map(({ link, shape }) => [link, shape[2]])).toEqual([
    ['radar', 4],
    ['tx_to_radar', 2],
    ['tx_to_rx', 2],
    ['radar_to_rx', 4],
  ])
})

test('a scenario with nothing to run, or too large for memory, is refused', async () => {
  await expect(simulate({ version: 1 })).rejects.toThrow('found no link')
  await expect(simulate(monostatic({ timing: { frames: 100_000 } }))).rejects.toThrow(/found 12.8 GB of I\/Q/)
})
