// Seeded scenes of one target, for counting misses and ghosts.
import { deriveKey, seedKey, uniform } from '../../core/math/random'
import { WINDOWS } from '../../core/processing/windows'
import { detectionsOf, rendered, viewsOf } from './processing'
import { monostatic } from './scenarios'

const C = 299_792_458

/** Widths are in samples, and the bandwidth is a share of the sample rate. */
const PULSES = [
  { type: 'lfm', pulseWidth: 100, bandwidth: 0.5 },
  { type: 'lfm', pulseWidth: 60, bandwidth: 0.8, direction: 'down' },
  { type: 'lfm', pulseWidth: 40, bandwidth: 0.3, interval: 'positive' },
  { type: 'rectangular', pulseWidth: 4 },
  { type: 'rectangular', pulseWidth: 20 },
  { type: 'phase-coded', code: 'barker', chips: 13, chipWidth: 3 },
  { type: 'phase-coded', code: 'barker', chips: 5, chipWidth: 4 },
  { type: 'phase-coded', code: 'frank', chips: 36, chipWidth: 2 },
  { type: 'phase-coded', code: 'p4', chips: 32, chipWidth: 2 },
]

export function drawsOf(seed) {
  let draws = 0
  const between = (from, to) => from + (to - from) * uniform(deriveKey(seedKey(seed), draws++))
  const pick = (...choices) => choices[Math.floor(between(0, choices.length))]
  return { between, pick }
}

/** Scene `seed`, and how to process it. `extra` may change the parts before they are put together. */
export function loneTarget(seed, extra = (_parts, _random) => {}) {
  const { between, pick } = drawsOf(seed)
  const pulses = pick(1, 2, 4, 7, 16, 16, 33, 64, 128, 256)
  const interval = pick(400, 400, 533.3, 700)
  // The cells that it crosses, the Doppler bins that its acceleration sweeps, and the Doppler cycles in one pulse.
  const walk = pulses < 16 ? 0 : pick(0, 0, between(0, 3), between(0, pulses / 4))
  const sweep = pulses < 7 ? 0 : pick(0, 0, between(0, 4), between(0, pulses / 2))
  const cycles = pick(0, between(0, 0.2), between(0, 0.2), between(0, 1.5)) * pick(1, -1)
  const { pulseWidth, chipWidth, bandwidth, ...shape } = pick(...PULSES)
  const length = pulseWidth ?? chipWidth * shape.chips
  const sampleRate = 20e6
  const [prf, dwell] = [sampleRate / interval, (pulses * interval) / sampleRate]
  // The echo stays in the sampled band.
  const shift = Math.sign(cycles) * Math.min(Math.abs(cycles) / length, 0.05) * sampleRate + between(-0.5, 0.5) * prf
  // The carrier is what sets the walk for a given Doppler shift. It stays within 100 samples, to fit the window.
  const cellsPerSecond = bandwidth ? bandwidth * sampleRate : sampleRate / (chipWidth ?? length)
  const walked = Math.min(walk / cellsPerSecond, 100 / sampleRate)
  const frequency = walk > 0 ? Math.max((Math.abs(shift) * dwell) / walked, 1e8) : 10e9
  const speed = (shift * C) / frequency / 2
  const acceleration = ((pick(1, -1) * sweep) / dwell ** 2) * (C / frequency / 2)
  const folds = Math.min(pick(0, 0, 1, 3), pulses >> 1)
  const range = (((folds + between(0.02, 1)) * interval) / sampleRate) * (C / 2) + Math.abs(speed) * dwell
  const waypoints = [-3, -2, -1, 0, 1, 2, 3].map((step) => {
    const time = step * dwell
    return { time: time + dwell / 2, position: [range - speed * time - (acceleration * time ** 2) / 2, 0, 0] }
  })
  const snrDb = pick(between(24, 40), between(24, 100))
  const energy = (length / sampleRate) * pulses * (C / frequency) ** 2
  const peakPower = (10 ** (snrDb / 10) * 1.380649e-23 * 290 * (4 * Math.PI) ** 3 * range ** 4) / energy / 1e8
  const window = { start: 60 / sampleRate, duration: 250 / sampleRate }
  const parts = {
    seed,
    radar: {
      frequency,
      peakPower,
      pulses,
      noise: true,
      antenna: { gainDbi: 40 },
      ...pick({}, {}, { blanking: true }, { window }),
    },
    waveform: {
      id: 'chirp',
      sampleRate,
      prf,
      ...shape,
      ...(chipWidth ? { chipWidth: chipWidth / sampleRate } : { pulseWidth: pulseWidth / sampleRate }),
      ...(bandwidth && { bandwidth: bandwidth * sampleRate }),
    },
    target: { id: 'a', waypoints, target: { signature: { type: 'constant', rcsDbsm: 0 } } },
    processing: {
      cfar: pick('os', 'ca'),
      dopplerWindow: pick(...WINDOWS),
      rangeWindow: pick(undefined, undefined, ...WINDOWS),
    },
  }
  extra(parts, { between, pick })
  const { waveform, target, processing, ...rest } = parts
  const input = { ...monostatic({ ...rest, targets: [target] }), waveforms: [waveform] }
  return { input, processing, about: { pulses, walk, sweep, cycles, folds, snrDb } }
}

/** What became of a lone target. A ghost is any further detection that the same noise without the target does not give. */
export function outcomeOf({ input, processing }) {
  const { detections, budget, info } = viewsOf(
    rendered(input),
    { detections: true, budget: { target: 'a' } },
    processing,
  )
  const found = detections.filter(({ target }) => target === 'a')
  const others = detections.filter((each) => each !== found[0])
  const inNoise =
    others.length > 0 ? detectionsOf({ ...input, platforms: [input.platforms[0]] }, { ...processing, pfa: 1e-5 }) : []
  const isNoise = (each) =>
    each.snrDb < 16 &&
    inNoise.some(({ range }) => Math.abs(range - each.range) < info.rangeResolution + info.range.step)
  // Against the threshold in noise alone, so that an echo that raises its own is not excused.
  const thresholdDb = 10 * Math.log10(-Math.log(1e-6)) + budget.cfarLossDb
  return {
    isClear: budget.predicted !== null && budget.predicted.cellSnrDb >= thresholdDb + 10,
    found,
    ghosts: others.filter((each) => !isNoise(each)),
    budget,
  }
}
