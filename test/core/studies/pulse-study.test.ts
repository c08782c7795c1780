import { expect, it } from 'vitest'
import { generatePulse } from '../../../core'
import { waveformSchema } from '../../../core/schema'
import { PulseStudy } from '../../../core/studies/pulse-study'
import { occupiedBand } from '../../../core/waveforms/occupied-band'
import { EXAMPLES } from '../../../resources/examples'
import { CHIRP } from '../../support/scenarios'
import { abs, db, spectrumAt, steps } from '../library/tools'

const COMMON = { id: 'pulse', sampleRate: 20e6, prf: 1000 }
const study = (waveform) => new PulseStudy(waveformSchema.parse(waveform))
const points = ({ x, y }) => [...x].map((at, i) => [at, y[i]])
const nearest = (line, wanted) =>
  points(line).reduce((a, b) => (Math.abs(b[0] - wanted) < Math.abs(a[0] - wanted) ? b : a))[1]
const sinc = (x) => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x))

it.each([
  [7, 1],
  [13, 1],
  [13, 10],
])('a Barker code of %d chips, of %d samples each, has sidelobes of one chip', (chips, samples) => {
  const chipWidth = samples / COMMON.sampleRate
  const barker = study({ ...COMMON, type: 'phase-coded', code: 'barker', chips, chipWidth })
  const { sidelobe, width, integratedDb } = barker.compressed('none')
  expect(sidelobe.levelDb).toBeCloseTo(-20 * Math.log10(chips), 3)
  expect(width / chipWidth).toBeCloseTo(2 - Math.SQRT2, 3)
  expect(integratedDb).toBeCloseTo(10 * Math.log10((chips - 1) / chips ** 2), 2)
  expect(new Set([...barker.time().phase.y].filter(Number.isFinite).map((phase) => Math.round(phase) + 0))).toEqual(
    new Set([0, 180]),
  )
})

it('a plain pulse has a sinc for its spectrum, no sidelobes, and the ambiguity of the textbooks', () => {
  const plain = study({ ...COMMON, type: 'rectangular', pulseWidth: 10e-6 })
  expect(plain.compressed('none').sidelobe).toBeUndefined()
  expect(nearest(plain.spectrum([0, 3e5]).final, 1.43e5)).toBeCloseTo(-13.26, 1)
  const { x, y, values } = plain.ambiguity('none')
  for (let at = 0; at < values.length; at += 37) {
    const overlap = Math.max(1 - Math.abs(x.first + (at % x.count) * x.step) / 10e-6, 0)
    const doppler = y.first + Math.floor(at / x.count) * y.step
    expect(10 ** (values[at] / 20)).toBeCloseTo(Math.abs(overlap * sinc(doppler * 10e-6 * overlap)), 3)
  }
})

it('a chirp sweeps its band, compresses to a sinc, and trades sidelobes for width under a window', () => {
  const chirp = study({ ...CHIRP, pulseWidth: 100e-6 })
  const { frequency, phase, magnitude } = chirp.time()
  for (const [time, hertz] of points(frequency)) expect(hertz / 1e6).toBeCloseTo(-5 + time * 1e5, 3)
  // A parabola, whose depth is BT/8 cycles.
  expect(nearest(phase, 50e-6)).toBeCloseTo((-360 * 1000) / 8, 0)
  expect([magnitude.y[0], nearest(magnitude, 50e-6)]).toEqual([0, 1])

  const [plain, hamming] = ['none', 'hamming'].map((window) => chirp.compressed(window))
  expect(plain.sidelobe.levelDb).toBeCloseTo(-13.26, 1)
  expect(plain.width * 10e6).toBeCloseTo(0.886, 2)
  // Harris (1978), table 1: −43 dB, 1.30 bins wide, and a noise bandwidth of 1.36.
  expect(hamming.sidelobe.levelDb).toBeCloseTo(-43, 0)
  expect(hamming.width * 10e6).toBeCloseTo(1.3, 2)
  expect(10 ** (hamming.windowLossDb / 10)).toBeCloseTo(1.36, 2)
})

it('a Doppler shift moves a rising chirp earlier by its share of the sweep, and costs the lost overlap', () => {
  const { delay, lossDb } = study(CHIRP).shifted('none', 1e6)
  expect(delay / -1e-6).toBeCloseTo(1, 2)
  expect(lossDb).toBeCloseTo(-20 * Math.log10(0.9), 1)
})

it('a shaped pulse is the one that a run sends, and its notch is as deep as a direct transform finds it', () => {
  const [notched] = EXAMPLES['notched-spectrum'].waveforms
  const shaped = study(notched)
  const { re, im } = generatePulse(notched)
  expect(nearest(shaped.time().i, 5e-6)).toBeCloseTo(re[100], 6)
  const levelAt = (hertz) => {
    const turn = (n) => (-2 * Math.PI * hertz * n) / notched.sampleRate
    const parts = [0, Math.PI / 2].map((lag) =>
      re.reduce((sum, real, n) => sum + real * Math.cos(turn(n) - lag) - im[n] * Math.sin(turn(n) - lag), 0),
    )
    return 20 * Math.log10(Math.hypot(...parts))
  }
  const { final, initial } = shaped.spectrum([-3e6, 3e6])
  const [inBand, inNotch] = [-2.5e6, 1.875e6].map((hertz) =>
    nearest(shaped.spectrum([hertz - 1e5, hertz + 1e5]).final, hertz),
  )
  expect(inBand - inNotch).toBeCloseTo(levelAt(-2.5e6) - levelAt(1.875e6), 2)
  // The levels are on the mask's scale: the passband lies about its 0 dB.
  const passband = points(final).filter(([hertz]) => hertz < 1e6)
  expect(Math.abs(passband.reduce((sum, [, level]) => sum + level, 0) / passband.length)).toBeLessThan(1)
  expect(inNotch).toBeLessThanOrEqual(-35 + shaped.fit.excess.levelDb)
  expect(nearest(initial, 1.875e6)).toBeGreaterThan(inNotch + 5)
  // Its band is known without the fit: the mask's 10 MHz, less 2.5 % of the energy at each end.
  const { lowest, highest } = occupiedBand(waveformSchema.parse(notched))
  expect((highest - lowest) / 10e6).toBeCloseTo(0.96, 1)
})

it('the notched example keeps inside its mask at every frequency, and a fit with no margin is said to miss it', () => {
  const [notched] = EXAMPLES['notched-spectrum'].waveforms
  const pulse = generatePulse(notched)
  const boundAt = (key, hertz) => {
    const next = notched.spectrum.findIndex(({ frequency }) => frequency > hertz)
    if (next <= 0) return notched.spectrum.at(next)[key]
    const [a, b] = notched.spectrum.slice(next - 1)
    return a[key] + ((b[key] - a[key]) * (hertz - a.frequency)) / (b.frequency - a.frequency)
  }
  // Eight points to each 1/pulseWidth, by a direct transform. Only the offset to the mask's scale is free.
  const levels = steps(-10e6, 5e3, 10e6).map((hertz) => [hertz, db(abs(spectrumAt(pulse, hertz / notched.sampleRate)))])
  const over = Math.max(...levels.map(([hertz, level]) => level - boundAt('upperDb', hertz)))
  const passband = levels.filter(([hertz]) => boundAt('lowerDb', hertz) > -37)
  expect(over).toBeLessThan(Math.min(...passband.map(([hertz, level]) => level - boundAt('lowerDb', hertz))))
  const { excess, shortfall, stoppedBy } = study(notched).fit
  expect([excess.levelDb < 0, shortfall.levelDb < 0, stoppedBy]).toEqual([true, true, 'threshold'])
  expect(study({ ...notched, marginDb: 0 }).fit.excess.levelDb).toBeGreaterThan(0.1)
})

it('says why a pulse cannot be drawn', () => {
  expect(() => study({ ...CHIRP, pulseWidth: 1 })).toThrow('wanted at most the pulse interval')
  expect(() => study({ ...CHIRP, prf: 1, pulseWidth: 0.1 })).toThrow(
    'found a pulse of 2000000 samples, wanted at most 262144',
  )
  expect(() => study({ ...COMMON, type: 'samples', re: [0], im: [0] }).compressed('none')).toThrow('all zeros')
})
