import { describe, expect, it } from 'vitest'
import { bistatic, budgetFor, idealSnrDb } from '../../support/processing'
import { monostatic, target } from '../../support/scenarios'

const C = 299_792_458
const RADAR = { pulses: 16, noise: true, antenna: { gainDbi: 40 } }
const PLAIN = { rangeWindow: 'none', dopplerWindow: 'none' }
const db = (ratio) => 10 * Math.log10(ratio)
/** A range whose echo starts on a sample. */
const onSample = (sample) => (sample * C) / 2 / 20e6

function scene(position, { velocity, rcsDbsm, radar, others = [], ...rest } = {}) {
  return monostatic({
    radar: { ...RADAR, ...radar },
    targets: [target('a', position, velocity, rcsDbsm), ...others],
    ...rest,
  })
}

/** The terms by id, having checked that they sum to the prediction and that the I/Q agrees with it. */
function termsOf(input, processing = PLAIN) {
  const { terms, predicted, measured } = budgetFor(input, 'a', processing)
  expect(terms.reduce((sum, term) => sum + term.db, 0)).toBeCloseTo(predicted.cellSnrDb, 6)
  expect(measured.cellSnrDb).toBeCloseTo(predicted.cellSnrDb, 0)
  return Object.fromEntries(terms.map((term) => [term.id, term.db]))
}

it('with nothing to lose, the budget is the radar equation', () => {
  const input = scene([onSample(1000), 0, 0])
  expect(budgetFor(input, 'a', PLAIN).predicted.cellSnrDb).toBeCloseTo(
    idealSnrDb({ out: onSample(1000), gainDbi: 40, pulses: 16 }),
    2,
  )
  expect(termsOf(input)).toMatchObject({
    power: 30,
    noise: expect.closeTo(-db(1.380649e-23 * 290 * 20e6), 6),
    compression: expect.closeTo(db(200), 6),
    integration: expect.closeTo(db(16), 6),
    straddling: expect.closeTo(0, 2),
  })
})

describe('each loss has its closed form', () => {
  it('windows', () => {
    const { rangeWindow, dopplerWindow } = termsOf(scene([7000, 0, 0]), { rangeWindow: 'hamming' })
    expect([rangeWindow, dopplerWindow]).toEqual([
      expect.closeTo(-db(1 + 0.46 ** 2 / 2 / 0.54 ** 2), 6),
      expect.closeTo(-db(1.5), 6),
    ])
  })

  it('straddling two Doppler bins', () => {
    const speed = ((5000 / 32) * C) / 10e9 / 2
    const { straddling } = termsOf(scene([onSample(1000), 0, 0], { velocity: [-speed, 0, 0] }))
    expect(straddling).toBeCloseTo(-2 * db(16 * Math.sin(Math.PI / 32)), 1)
  })

  it('eclipsing', () => {
    const input = scene([onSample(80), 0, 0], { radar: { blanking: true, antenna: { gainDbi: 20 } } })
    expect(termsOf(input).eclipsing).toBeCloseTo(db(80 / 200), 2)
  })

  it('pulses missed by folding', () => {
    const input = scene([onSample(13_000), 0, 0], { rcsDbsm: 40 })
    expect(termsOf(input).folding).toBeCloseTo(2 * db(13 / 16), 6)
    const { rangeFolds, cell, predicted } = budgetFor(input, 'a', PLAIN)
    expect([rangeFolds, cell.doppler, predicted.delay]).toEqual([3, 8, expect.closeTo(1000 / 20e6, 9)])
  })

  it('four routes by the ground, at the top of a lobe and beside it', () => {
    for (const height of [7.5, 11]) {
      const input = scene([10_000, 0, height], { environment: { ground: { reflectionCoefficient: [-1, 0] } } })
      input.platforms[0].position = [0, 0, 10]
      const phase = (2 * Math.PI * 10 * height) / 10_000 / (C / 10e9)
      expect(termsOf(input).otherRoutes).toBeCloseTo(db(16 * Math.sin(phase) ** 4), 1)
    }
  })

  it('a beam that is steered aside', () => {
    const input = scene([7000, 0, 0], { radar: { receiveAntenna: { gainDbi: 40, array: { columns: 4 } } } })
    const step = (Math.PI / 2) * Math.sin(Math.PI / 18)
    expect(termsOf(input, { beam: [10, 0] }).array).toBeCloseTo(
      db(Math.sin(4 * step) ** 2 / 4 / Math.sin(step) ** 2),
      6,
    )
  })
})

it.each([
  [
    'weather and polarization',
    {
      environment: { polarized: true, atmosphere: { rainRate: 5, liquidWaterDensity: 0.5 } },
      radar: { receiveAntenna: { gainDbi: 40, polarization: 'RHCP' } },
    },
    {},
    ['gas', 'fog', 'rain', 'polarization'],
  ],
  [
    'a passing beam',
    { radar: { antenna: { type: 'gaussian', beamwidth: [2, 2] }, scan: { rate: 600, sector: [-1, 5] } } },
    PLAIN,
    ['motion'],
  ],
  ['range walk', { velocity: [-3000, 0, 0], radar: { pulses: 64 } }, {}, ['motion']],
  ['a canceller', { velocity: [-2, 0, 0] }, { canceller: 'two-pulse' }, ['canceller']],
])('the I/Q bears out the loss from %s', (_, change, processing, ids) => {
  const terms = termsOf(scene([7000, 0, 0], change), processing)
  for (const id of ids) expect(terms[id], id).toBeLessThan(-0.1)
})

it.each(['swerling1', 'swerling2'])('follows the draw of a %s target', (fluctuation) => {
  const input = scene([7000, 0, 0], { rcsDbsm: 10 })
  input.platforms[1].target.fluctuation = fluctuation
  expect(termsOf(input).fluctuation).not.toBeCloseTo(0, 1)
})

it("predicts a chirp's coupling, and how the Doppler folds", () => {
  const input = scene([12_000, 0, 0], { velocity: [-300, 0, 0], waveform: { pulseWidth: 50e-6, bandwidth: 2e6 } })
  const { couplingDelay, trueDelay, dopplerFolds, predicted, measured } = budgetFor(input, 'a')
  const doppler = (600 * 10e9) / C
  expect(couplingDelay * 1e6).toBeCloseTo((-doppler * 50) / 2e6, 6)
  expect(dopplerFolds).toBe(4)
  for (const { delay, dopplerShift } of [predicted, measured]) {
    expect((delay - trueDelay) * 1e6).toBeCloseTo(couplingDelay * 1e6, 2)
    expect(dopplerShift).toBeCloseTo(doppler - 20_000, -0.5)
  }
})

it('measures an echo that is under the threshold', () => {
  const rcsDbsm = 16 - idealSnrDb({ out: onSample(1000), gainDbi: 40, pulses: 16 })
  const budget = budgetFor(scene([onSample(1000), 0, 0], { rcsDbsm }), 'a', { ...PLAIN, pfa: 1e-30 })
  expect(budget.detected).toBe(false)
  // Noise moves an amplitude of 6.3 by 0.71 rms: 3 dB is over two and a half deviations.
  expect(Math.abs(budget.measured.cellSnrDb - 16)).toBeLessThan(3)
  expect(budget.detectionProbability).toBeLessThan(0.05)
  expect(budget.cfarLossDb).toBeGreaterThan(0)
})

it('has none for a target that the link does not see', () => {
  expect(budgetFor(scene([7000, 0, 0]), 'site')).toBeNull()
})

const GAUSSIAN = { type: 'gaussian', beamwidth: [3, 3] }
const FIRST_NULL = (10_000 * C) / 10e9 / 2 / 10

it.each([
  [/too small or too far/, scene([20_000, 0, 0], { rcsDbsm: -45 })],
  [
    // A Gaussian beam is 12.04·(angle/beamwidth)² dB down, and the target is at 5.71°.
    /off the transmitting beam, which costs 43\.6 dB/,
    scene([10_000, 1000, 0], { radar: { antenna: GAUSSIAN, receiveAntenna: { gainDbi: 30 } } }),
  ],
  [/off the beam both out and back, which costs 87\.3 dB/, scene([10_000, 1000, 0], { radar: { antenna: GAUSSIAN } })],
  [
    /^Next to nothing of its echo is left, mainly because it is off the beam both out and back\.$/,
    scene([10_000, 4000, 0], { radar: { antenna: GAUSSIAN } }),
  ],
  [/scanning beam points away/, scene([-7000, 0, 0], { radar: { antenna: { type: 'cosine' }, scan: { rate: 10 } } })],
  [/sends nothing in its direction/, scene([-7000, 0, 0], { radar: { antenna: { type: 'cosine' } } })],
  [/rain absorbs it/, scene([20_000, 0, 0], { environment: { atmosphere: { rainRate: 50 } } })],
  [
    /outside the receive window, which spans 0 m to 3 km/,
    scene([7000, 0, 0], { radar: { window: { duration: 2e-5 } } }),
  ],
  [/while the radar is transmitting/, scene([onSample(4000), 0, 0], { radar: { blanking: true } })],
  [
    /Only 0\.5 % of its pulse/,
    scene([onSample(1), 0, 0], { rcsDbsm: -95, radar: { blanking: true } }),
    { rangeWindow: 'none' },
  ],
  [/after the frame's last window/, scene([500_000, 0, 0], { rcsDbsm: 60 })],
  [/shares one peak with "b"/, scene([7000, 0, 0], { others: [target('b', [7004, 0, 0], [0, 0, 0], 10)] })],
  [
    /under the sidelobes of "b"/,
    scene([7000, 0, 0], { rcsDbsm: -20, others: [target('b', [7600, 0, 0], [0, 0, 0], 30)] }),
  ],
  [/canceller removes it/, scene([7000, 0, 0]), { canceller: 'two-pulse' }],
  [
    /sidelobes of the direct path/,
    bistatic({ gainDbi: 25, targets: [target('a', [4000, 2000, 0], [0, 0, 0], 5)] }),
    { cancelDirectPath: false },
  ],
  [
    /routes by the ground cancel it/,
    {
      ...scene([0, 0, 0], { environment: { ground: { reflectionCoefficient: [-1, 0] } } }),
      platforms: [{ ...scene([0, 0, 0]).platforms[0], position: [0, 0, 10] }, target('a', [10_000, 0, FIRST_NULL])],
    },
  ],
])('names the cause of a miss: %s', (cause, input, processing = {}) => {
  expect(budgetFor(input, 'a', processing)).toMatchObject({ detected: false, cause: expect.stringMatching(cause) })
})

it("a canceller's one output keeps an echo that changes from pulse to pulse, as one draw of Swerling 1", () => {
  const rcsDbsm = 15 - idealSnrDb({ out: onSample(1000), gainDbi: 40, pulses: 1 })
  const input = scene([onSample(1000), 0, 0], { rcsDbsm, radar: { pulses: 3 } })
  input.platforms[1].target.fluctuation = 'swerling2'
  const { detectionProbability, cfarLossDb } = budgetFor(input, 'a', { ...PLAIN, canceller: 'three-pulse' })
  expect(detectionProbability).toBeCloseTo(1e-6 ** (1 / (1 + 10 ** ((15 - cfarLossDb) / 10))), 1)
})
