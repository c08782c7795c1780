import { processingSchema } from '../../core/processing/settings'
import { linksOf } from '../../core/scenario/links'
import { parseScenario } from '../../core/scenario/parse'
import { renderFrame } from '../../core/simulation/render-frame'
import { frameResults } from '../../core/views/frame-results'
import { frameViewsSchema } from '../../core/views/requests'
import { monostatic } from './scenarios'

/** One frame of a scenario as people write it, rendered. */
export function rendered(input, { link: index = 0, frame = 0 } = {}) {
  const scenario = parseScenario(input)
  const link = linksOf(scenario)[index]
  return { scenario, link, frame, iq: renderFrame(scenario, link, frame) }
}

export function viewsOf(source, views, processing = {}) {
  return frameResults(source, processingSchema.parse(processing), frameViewsSchema.parse(views))
}

export function detectionsOf(input, processing = {}) {
  return viewsOf(rendered(input), { detections: true }, processing).detections
}

export function budgetFor(input, target, processing = {}) {
  return viewsOf(rendered(input), { budget: { target } }, processing).budget
}

/** The SNR of `monostatic`'s radar for a whole frame with no loss: the radar equation, written out. */
export function idealSnrDb({ out, back = out, rcsDbsm = 0, gainDbi = 0, pulses, pulseWidth = 10e-6 }) {
  const wavelength = 299_792_458 / 10e9
  const energy = (1000 * pulseWidth * pulses * wavelength ** 2) / ((4 * Math.PI) ** 3 * out ** 2 * back ** 2)
  return 10 * Math.log10(energy / (1.380649e-23 * 290)) + 2 * gainDbi + rcsDbsm
}

/** dB that the default windows cost: the noise bandwidths of a 35 dB Taylor (1.238 bins) and a Hann (1.5). */
export const WINDOW_LOSS_DB = 10 * Math.log10(1.238 * 1.5)

/** `monostatic`'s radar as a transmitter at the origin and a receiver at `position`, each with `gainDbi`. */
export function bistatic({ position = [8000, 0, 0], pulses = 16, gainDbi = 0, receiver = {}, ...rest } = {}) {
  const scenario = monostatic(rest)
  const antenna = { gainDbi }
  const sending = {
    id: 'tx',
    type: 'transmitter',
    frequency: 10e9,
    waveform: 'chirp',
    peakPower: 1000,
    pulses,
    antenna,
  }
  const hearing = { id: 'rx', type: 'receiver', transmitters: ['tx'], antenna, ...receiver }
  scenario.platforms.splice(
    0,
    1,
    { id: 'west', position: [0, 0, 0], sensors: [sending] },
    { id: 'east', position, sensors: [hearing] },
  )
  return scenario
}

/** The strongest point of a grid. */
export function topOf({ x, y, values }) {
  const level = values.filter(Number.isFinite).reduce((most, value) => Math.max(most, value))
  const at = values.indexOf(level)
  return { x: x.first + (at % x.count) * x.step, y: y.first + Math.floor(at / x.count) * y.step, level }
}
