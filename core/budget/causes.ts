// The one sentence that says why a path was not detected.
import { receivePattern, transmitPattern } from '../antennas/beam'
import { amplitudeToDb, dbToAmplitude, dbToPower, powerToDb } from '../math/decibels'
import type { MappedLevel } from '../processing/clutter-map'
import { wrapCycles } from '../processing/doppler-filter'
import { LEAST_SHARE } from '../processing/peaks'
import { linkFigures } from '../scenario/figures'
import type { ExpectedEcho } from '../scoring/expected-echoes'
import type { FrameAnalysis } from '../scoring/frame-analysis'
import type { Budget, BudgetTermId } from '../scoring/results'
import { formatSi } from '../text/si'
import type { Surroundings } from './clutter-budget'
import { clutterCause, clutterToo } from './clutter-cause'

/** dB. A smaller loss, or rise in the threshold, is not named as a cause. */
const NOTABLE = 3
/** dB. A greater shortfall comes from the far tail of a formula, and its figure means nothing. */
const MOST_STATED = 200

const NOTHING_LEFT: Partial<Record<BudgetTermId, string>> = {
  transmitGain: 'The transmitting antenna sends nothing in its direction.',
  ground: 'The ground reflects nothing along this route.',
  rcs: 'Its signature gives no echo at this aspect.',
  polarization: 'Its echo is polarized across the receiving antenna.',
  receiveGain: 'The receiving antenna hears nothing from its direction.',
  array: 'It lies in a null of the receiving beam.',
  folding: "It is so far that its first echo returns after the frame's last window.",
  canceller: 'The pulse canceller removes it, as its Doppler shift is that of the notch or of a blind speed.',
}

const LOSSES: Partial<Record<BudgetTermId, string>> = {
  transmitGain: 'it is off the transmitting beam',
  receiveGain: 'it is off the receiving beam',
  array: 'it is off the beam that the array forms',
  gas: 'the air absorbs it',
  fog: 'fog absorbs it',
  rain: 'rain absorbs it',
  ground: 'the ground reflects it weakly',
  diffraction: 'it is',
  divergence: 'the curved surface spreads its bounce',
  roughness: 'the rough surface scatters its bounce',
  polarization: "its polarization does not match the receiving antenna's",
  otherRoutes: 'its routes by the ground cancel it',
  decorrelation: 'its phase changes from pulse to pulse, so the pulses do not add up',
  stagger: 'the stagger splits so fast an echo into several lines',
  fluctuation: 'it has faded in this frame',
  eclipsing: 'only part of its pulse is recorded',
  folding: 'it is so far that many of its echoes miss the frame',
  canceller: 'it is near a blind speed of the pulse canceller',
  motion: 'its motion smears its peak',
}

function decibels(value: number): string {
  return `${value.toFixed(1)} dB`
}

function unrecorded({ chain, source }: FrameAnalysis, { cell, path }: ExpectedEcho): string {
  const lag = cell + chain.range.firstLag
  const { blanked } = chain.recording
  if (
    blanked.some(([first, end]) => lag + chain.range.pulseLength > first && lag < end) ||
    (chain.range.wraps && blanked.length > 0)
  ) {
    return 'Its echo arrives while the radar is transmitting, and is blanked.'
  }
  const { nearestRange, farthestRange } = linkFigures(source.link)
  const [at, from, to] = [path.pathLength / 2, nearestRange, farthestRange].map((range) => formatSi(range, 'm', 3))
  return `Its echo, from a range of ${at}, falls outside the receive window, which spans ${from} to ${to}.`
}

/** The stronger echo that hides it, if one does. */
function masking(analysis: FrameAnalysis, expected: ExpectedEcho, { cell, predicted }: Budget): string | undefined {
  const { finder, matches, chain } = analysis
  if (!cell || !predicted) return undefined
  const amplitude = dbToAmplitude(analysis.noise.powerDbw + predicted.cellSnrDb - analysis.levelOf(1))
  const beam = chain.searches ? expected.steering : chain.beams[0]
  const mask = finder.maskOf({ cell: cell.range, bin: cell.doppler, beam, power: amplitude ** 2 })
  if (!mask) return undefined
  const other = matches[finder.peaks.indexOf(mask)]?.expected.path
  const clutter = analysis.clutterKindOf(finder.peaks.indexOf(mask))
  const name =
    other?.target === expected.path.target
      ? `its own ${other.route} route`
      : other?.target
        ? `"${other.target}"`
        : other
          ? 'the direct path'
          : clutter
            ? `a peak of ${clutter} clutter`
            : 'a stronger echo'
  const cells = Math.abs(chain.range.distance(mask.cell, expected.peakCell))
  const bins = Math.abs(wrapCycles(mask.frequency - expected.frequency)) * chain.doppler.bins
  return cells <= chain.range.stride && bins <= chain.doppler.stride
    ? `It shares one peak with ${name}, as they are too close in range and Doppler to resolve.`
    : `It is hidden under the sidelobes of ${name}.`
}

/** The greatest loss against a still target on boresight in free space. */
function weakness({ source: { link }, chain }: FrameAnalysis, { terms }: Budget, shortfall: number): string {
  const best: Partial<Record<BudgetTermId, number>> = {
    transmitGain: amplitudeToDb(transmitPattern(link.transmitter.sensor.antenna, link.wavelength).peak),
    receiveGain: amplitudeToDb(receivePattern(link.receiveAntenna).peak),
    array: powerToDb(chain.elements),
  }
  const losses = terms.flatMap(({ id, db, detail }) =>
    LOSSES[id]
      ? { id, why: id === 'diffraction' ? `${LOSSES[id]} ${detail}` : LOSSES[id], loss: (best[id] ?? 0) - (db ?? 0) }
      : [],
  )
  const beams = losses.filter(({ id, loss }) => (id === 'transmitGain' || id === 'receiveGain') && loss >= 1)
  const bothWays = {
    why: link.monostatic ? 'it is off the beam both out and back' : 'it is off both beams',
    loss: beams.length === 2 ? beams[0].loss + beams[1].loss : 0,
  }
  const [worst] = [...losses, bothWays].sort((a, b) => b.loss - a.loss)
  const isFigure = shortfall <= MOST_STATED
  const short = isFigure
    ? `Its echo is ${decibels(shortfall)} under the threshold`
    : 'Next to nothing of its echo is left'
  return worst.loss >= Math.max(Math.min(NOTABLE, shortfall), shortfall / 3) && worst.loss >= 1
    ? `${short}, mainly because ${worst.why}${isFigure ? `, which costs ${decibels(worst.loss)}` : ''}.`
    : `${short}: it is too small or too far for this radar's power.`
}

export function causeOfMiss(
  analysis: FrameAnalysis,
  expected: ExpectedEcho,
  budget: Budget,
  around?: Surroundings,
  mapped?: MappedLevel,
): string {
  const { chain, cancelsDirectPath } = analysis
  const { predicted, measured, thresholdDb } = budget
  const empty = budget.terms.find(({ db }) => db === null)
  if (cancelsDirectPath && budget.target === null)
    return 'The ideal canceller takes off the direct path before detection.'
  if (empty?.id === 'transmitGain' && analysis.source.link.transmitter.sensor.scan) {
    return 'The scanning beam points away from it in this frame.'
  }
  if (empty?.id === 'ground' && analysis.source.scenario.environment.earth) {
    return 'This route has no bounce: it would be at the horizon, on a slope or in a shadow.'
  }
  if (empty?.id === 'folding' && expected.share === 0) return unrecorded(analysis, expected)
  if (!predicted || thresholdDb === null) return (empty && NOTHING_LEFT[empty.id]) ?? unrecorded(analysis, expected)

  const inNoiseDb = Math.min(powerToDb(-Math.log(chain.pfa)) + budget.cfarLossDb, thresholdDb + NOTABLE)
  if (predicted.cellSnrDb < inNoiseDb) {
    const weak = weakness(analysis, budget, inNoiseDb - predicted.cellSnrDb)
    return [weak, around && clutterToo(around)].filter(Boolean).join(' ')
  }
  if (expected.share < LEAST_SHARE * chain.range.bestShare) {
    return `Only ${(100 * expected.share).toFixed(1)} % of its pulse is recorded, which is too little to place it in range.`
  }
  if (chain.isResidue(expected.path.dopplerShift / chain.recording.schedule.prf)) {
    return "It is so near the pulse canceller's notch that it is taken for ground, which a scanning beam lets through there."
  }
  if (mapped && predicted.cellSnrDb < thresholdDb + NOTABLE) {
    const earlierDb = analysis.levelOf(mapped.earlier) - analysis.noise.powerDbw
    const held =
      earlierDb > NOTABLE
        ? `held ${decibels(earlierDb)} in earlier turns, of clutter or of the target itself`
        : 'is among those of still ground'
    return `Its cell ${held}, so the clutter map asks for ${decibels(thresholdDb)}.`
  }
  const riseDb = (budget.clutter?.thresholdDb ?? 0) - inNoiseDb
  const inClutter = (): string | undefined =>
    around && clutterCause(around, around.noise * dbToPower(predicted.cellSnrDb), riseDb)
  // Clutter is blamed first where it leaves the echo little margin, and last where it only may have hidden it.
  const cnrDb = around ? powerToDb(around.clutter.power / around.noise) : Number.NEGATIVE_INFINITY
  const isLimiting =
    (riseDb > NOTABLE / 2 && predicted.cellSnrDb < inNoiseDb + riseDb + NOTABLE) ||
    predicted.cellSnrDb < cnrDb + NOTABLE
  const hidden = (isLimiting && inClutter()) || masking(analysis, expected, budget)
  if (hidden) return hidden
  const spiked = (riseDb > NOTABLE || cnrDb > 0) && thresholdDb < inNoiseDb + riseDb + 2 * NOTABLE && inClutter()
  if (spiked) return spiked
  if (thresholdDb > inNoiseDb + NOTABLE && thresholdDb > predicted.cellSnrDb - NOTABLE) {
    return `Other echoes in the CFAR's training cells raise the threshold by ${decibels(thresholdDb - inNoiseDb)}.`
  }
  return (measured?.cellSnrDb ?? 0) < thresholdDb
    ? `It is predicted at ${decibels(predicted.cellSnrDb)}, but in this frame's noise it fell short of the threshold of ${decibels(thresholdDb)}.`
    : 'It crosses the threshold, but does not stand out as a peak of its own among the echoes around it.'
}
