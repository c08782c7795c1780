import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { WINDOWS } from '../../../core/processing/windows'
import { bistatic, detectionsOf, idealSnrDb, rendered, viewsOf, WINDOW_LOSS_DB } from '../../support/processing'
import { crowd, monostatic, target } from '../../support/scenarios'

const STRONG = { pulses: 16, noise: true, antenna: { gainDbi: 50 } }
const targetsOf = (input, processing) => detectionsOf(input, { pfa: 1e-10, ...processing }).map((found) => found.target)
const withWaveform = (input, waveform) => ({
  ...input,
  waveforms: [{ id: 'chirp', sampleRate: 5e6, prf: 9400, ...waveform }],
})

describe("a strong target's sidelobes are not reported", () => {
  const waveform = fc.constantFrom(
    { type: 'lfm', pulseWidth: 20e-6, bandwidth: 3e6 },
    { type: 'lfm', pulseWidth: 8e-6, bandwidth: 1.5e6, interval: 'positive', direction: 'down' },
    { type: 'rectangular', pulseWidth: 4e-6 },
    { type: 'phase-coded', code: 'barker', chips: 13, chipWidth: 0.6e-6 },
    { type: 'phase-coded', code: 'frank', chips: 36, chipWidth: 0.4e-6 },
  )
  const radar = fc.record({ pulses: fc.constantFrom(1, 7, 16, 33), noise: fc.boolean() })
  const speed = fc.integer({ min: -300, max: 300 })

  it('for any pulse, range and speed, folded or not, with noise or without', () => {
    fc.assert(
      fc.property(waveform, radar, fc.integer({ min: 500, max: 45_000 }), speed, (pulse, settings, range, closing) => {
        const targets = [target('a', [settings.pulses > 1 ? range : range / 4, 0, 0], [-closing, 0, 0], 20)]
        expect(targetsOf(withWaveform(monostatic({ radar: { ...STRONG, ...settings }, targets }), pulse))).toEqual([
          'a',
        ])
      }),
    )
  })

  it('when blanking or the end of the window cuts its echo', () => {
    const cut = fc.constantFrom({ blanking: true }, { window: { start: 3e-6, duration: 1e-5 } })
    fc.assert(
      fc.property(
        waveform,
        radar,
        cut,
        fc.integer({ min: 30, max: 2400 }),
        speed,
        (pulse, settings, how, range, closing) => {
          const targets = [target('a', [range, 0, 0], [-closing / 10, 0, 0])]
          const input = monostatic({ radar: { ...STRONG, antenna: { gainDbi: 30 }, ...settings, ...how }, targets })
          expect([[], ['a']]).toContainEqual(targetsOf(withWaveform(input, pulse)))
        },
      ),
    )
  })

  it.each(WINDOWS)('under %s windows, by either CFAR', (window) => {
    const input = monostatic({ radar: STRONG, targets: [target('a', [37_003, 0, 0], [-41, 0, 0], 30)] })
    for (const cfar of ['ca', 'os']) {
      expect(targetsOf(input, { cfar, rangeWindow: window, dopplerWindow: window })).toEqual(['a'])
    }
  })

  it.each([
    ['fluctuates from pulse to pulse', {}, { target: { fluctuation: 'swerling2' } }],
    ['crosses several cells', { pulses: 128 }, { velocity: [-1500, 0, 0] }],
    [
      'passes through a null of a scanning beam',
      { antenna: { type: 'sinc', beamwidth: [2, 20] }, scan: { rate: 700 } },
      {},
    ],
  ])('when it %s', (_, settings, change) => {
    const targets = [{ ...target('a', [4000, 160, 0], [-20, 0, 0], 20), ...change }]
    expect(targetsOf(monostatic({ radar: { ...STRONG, ...settings }, targets }))).toEqual(['a'])
  })
})

it('an echo that runs from one window into the next is one detection, and loses no SNR', () => {
  for (const prf of [5000, 4700]) {
    const range = 299_792_458 / 2 / prf - 700
    const input = monostatic({ radar: STRONG, waveform: { prf }, targets: [target('a', [range, 0, 0])] })
    const [found, ...others] = detectionsOf(input, { pfa: 1e-10 })
    expect(others).toEqual([])
    expect(found.delay * 1e6).toBeCloseTo((2e6 * range) / 299_792_458, 2)
    expect(found.snrDb).toBeCloseTo(idealSnrDb({ out: range, gainDbi: 50, pulses: 16 }) - WINDOW_LOSS_DB, 0)
  }
})

it.each([
  ['two cells away and as strong', 30, 0, 0],
  ['within the pulse and 20 dB down', 400, 0, 20],
  ['at the same range, six bins away and 40 dB down', 0, 28, 40],
  ['within the pulse, six bins away and 50 dB down', 700, 28, 50],
  ['beyond the pulse and 50 dB down', 2000, 0, 50],
])('a second target is found %s', (_, further, faster, downDb) => {
  const targets = [
    target('a', [10_000, 0, 0], [10, 0, 0], 10),
    target('b', [10_000 + further, 0, 0], [10 - faster, 0, 0], 10 - downDb),
  ]
  expect(targetsOf(monostatic({ radar: STRONG, targets })).sort()).toEqual(['a', 'b'])
})

it('a canceller removes still echoes, folded ones too, and uncovers a slow one', () => {
  const targets = [
    target('hill', [10_000, 0, 0], [0, 0, 0], 30),
    target('far-hill', [41_000, 0, 0], [0, 0, 0], 50),
    target('car', [10_003, 0, 0], [-9, 0, 0], -15),
  ]
  const input = monostatic({ radar: STRONG, targets })
  expect(targetsOf(input)).toEqual(['hill', 'far-hill'])
  expect(targetsOf(input, { canceller: 'two-pulse' })).toEqual(['car'])
  expect(targetsOf(input, { canceller: 'three-pulse' })).toEqual(['car'])
})

it('cancelling the direct path uncovers an echo under its sidelobes', () => {
  const input = bistatic({ gainDbi: 25, targets: [target('a', [4000, 2000, 0], [0, 0, 0], 5)] })
  expect(targetsOf(input)).toEqual(['a'])
  const kept = detectionsOf(input, { cancelDirectPath: false, pfa: 1e-10 })
  expect(kept).toMatchObject([{ target: null, route: 'direct', delay: expect.closeTo(8000 / 299_792_458, 8) }])
})

it('silence gives no detection', () => {
  expect(targetsOf(monostatic({ targets: [] }))).toEqual([])
  expect(targetsOf(bistatic({ receiver: { noise: false }, targets: [] }))).toEqual([])
})

describe('an array', () => {
  const towards = (id, azimuth, elevation, rcsDbsm = 0) => {
    const [az, el] = [azimuth, elevation].map((angle) => (angle * Math.PI) / 180)
    return target(
      id,
      [Math.cos(az) * Math.cos(el), Math.sin(az) * Math.cos(el), Math.sin(el)].map((part) => 3000 * part),
      [0, 0, 0],
      rcsDbsm,
    )
  }
  const seenBy = (array, ...targets) =>
    monostatic({
      radar: {
        pulses: 8,
        noise: true,
        antenna: { gainDbi: 25 },
        receiveAntenna: { gainDbi: 25, array },
        window: { start: 1.5e-5, duration: 2e-5 },
      },
      targets,
    })

  it('gives one detection with its direction and the gain of all its elements', () => {
    const angle = fc.integer({ min: -50, max: 50 })
    fc.assert(
      fc.property(angle, angle, (azimuth, elevation) => {
        const [found, ...others] = detectionsOf(seenBy({ columns: 4, rows: 3 }, towards('a', azimuth, elevation)), {
          pfa: 1e-10,
        })
        expect(others).toEqual([])
        expect(Math.hypot(found.angleOfArrival[0] - azimuth, found.angleOfArrival[1] - elevation)).toBeLessThan(1)
        expect(found.snrDb).toBeCloseTo(idealSnrDb({ out: 3000, gainDbi: 25, pulses: 8 * 12 }) - WINDOW_LOSS_DB, 0)
      }),
      { numRuns: 15 },
    )
  })

  it('tells apart two targets that share a range and a speed', () => {
    const found = detectionsOf(seenBy({ columns: 8 }, towards('a', 25, 0), towards('b', -5, 0, -10)), { pfa: 1e-10 })
    expect(found.map(({ target, angleOfArrival }) => [target, Math.round(angleOfArrival[0])])).toEqual([
      ['a', 25],
      ['b', -5],
    ])
    expect(found[0].snrDb - found[1].snrDb).toBeCloseTo(10, 0)
  })

  it('can use one beam or one channel instead', () => {
    const input = seenBy({ columns: 8 }, towards('a', 30, 0, 10))
    const [[beam], [channel]] = [{ beam: [30, 0] }, { channel: 5 }].map((look) => detectionsOf(input, look))
    expect(beam.snrDb - channel.snrDb).toBeCloseTo(10 * Math.log10(8), 0)
    // Eight elements half a wavelength apart have a null at asin(1/2) from the beam.
    expect(targetsOf(input, { beam: [0, 0] })).toEqual([])
    expect(() => detectionsOf(input, { channel: 8 })).toThrow('channel: found 8, wanted 0 to 7')
  })
})

it('with sidelobe rejection off, the plain CFAR reports sidelobes as false alarms', () => {
  const input = monostatic({ radar: STRONG, targets: [target('a', [10_000, 0, 0], [-10, 0, 0], 10)] })
  const [strongest, ...others] = detectionsOf(input, { rejectSidelobes: false, pfa: 1e-10 })
  const { delay, dopplerShift, powerDbw } = strongest
  expect(detectionsOf(input, { pfa: 1e-10 })).toMatchObject([{ target: 'a', delay, dopplerShift, powerDbw }])
  expect(others.length).toBeGreaterThan(5)
  // They lie within the pulse's 1.5 km, and the filter's few cells.
  expect(others.filter(({ target, range }) => target !== null || Math.abs(range - 10_000) > 1650)).toEqual([])
})

it.each([16, 32, 128])('four targets at one range are told apart by their speeds, over %i pulses', (pulses) => {
  const targets = [-28, -9.5, 9.5, 28].map((speed, i) => target(`t${i}`, [10_000, 0, 0], [speed, 0, 0], -2 * i))
  expect(targetsOf(monostatic({ radar: { ...STRONG, pulses }, targets }))).toEqual(['t0', 't1', 't2', 't3'])
})

it('two targets that change from pulse to pulse are told apart within one pulse length', () => {
  const targets = [10_000, 10_300].map((range, i) => ({
    ...target(`t${i}`, [range, 0, 0]),
    target: { fluctuation: 'swerling2' },
  }))
  expect(targetsOf(monostatic({ radar: { ...STRONG, pulses: 32 }, targets })).sort()).toEqual(['t0', 't1'])
})

it("a detection's errors are measured less true", () => {
  const told = monostatic({ radar: STRONG, targets: [target('a', [10_000, 0, 0], [-10, 0, 0])] })
  const heard = monostatic({ radar: STRONG, targets: [target('a', [10_006, 0, 0], [-11, 0, 0])] })
  const [found] = viewsOf({ ...rendered(told), iq: rendered(heard).iq }, { detections: true }).detections
  expect(found.dopplerError).toBeCloseTo((2 * 1 * 10e9) / 299_792_458, 0)
  // The chirp's coupling takes c·f·T/2B = 0.11 m off.
  expect(found.rangeError).toBeCloseTo(6 - 0.11, 1)
})

it('a crowd is not taken for one smeared echo', () => {
  const radar = { pulses: 64, noise: true, antenna: { gainDbi: 40 } }
  const found = targetsOf(monostatic({ radar, targets: crowd(2500) }))
  // They lie in 1,530 range cells by 64 bins. With 4 × 6 of those to each, 54 % have no other that near, and the
  // stronger of each close pair adds 21 %.
  expect(found.filter((id) => id !== null).length).toBeGreaterThan(0.75 * 2500)
  expect(found.filter((id) => id === null).length).toBeLessThan(5)
})
