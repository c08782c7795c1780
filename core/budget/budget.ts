import { magnitude } from '../math/complex'
import { amplitudeToDb, dbToAmplitude, dbToPower, powerToDb } from '../math/decibels'
import { clamp } from '../math/scalar'
import { shareOf } from '../math/subspace'
import { type Steering, steeringVector } from '../processing/beams'
import type { Chain } from '../processing/chain'
import { wrapCycles } from '../processing/doppler-filter'
import type { Peak } from '../processing/peaks'
import { shiftOf } from '../processing/stagger'
import { fixedThreshold, type Threshold } from '../processing/threshold'
import type { Fluctuation } from '../schema'
import { nearestBeam } from '../scoring/clutter/expected-clutter'
import { EchoModel } from '../scoring/echo-model'
import { couplingDelay, type ExpectedEcho } from '../scoring/expected-echoes'
import type { FrameAnalysis } from '../scoring/frame-analysis'
import type { Budget, BudgetTerm } from '../scoring/results'
import { byRank, type Route } from '../simulation/path-id'
import { changesEachPulse } from '../targets/fluctuation'
import { sinceLatestPulse } from '../waveforms/folding'
import { causeOfMiss } from './causes'
import { clutterBudgetOf, surroundingsOf } from './clutter-budget'
import { type CurveFor, probabilityIn } from './clutter-probability'
import { detectionCurve, inAnyBin, snrFor } from './detection-probability'
import { gainTerms, pathTerms, placeTerms, sumOf, term } from './terms'

const MOST_BINS = 256

/** Whether an echo has a new phase in each of a frame's pulses, so that it spreads over every Doppler bin. */
function spreads({ recording }: Chain, fluctuation: Fluctuation): boolean {
  return changesEachPulse(fluctuation) && recording.schedule.pulses > 1
}

/** The probability of detection behind this chain's own threshold, against the SNR in a cell of a steady echo of the mean power. */
export function curveOf(
  chain: Chain,
  fluctuation: Fluctuation,
  threshold: Threshold = chain.cfar.threshold,
  bins = chain.doppler.bins,
): (snrDb: number) => number {
  const { doppler } = chain
  if (!spreads(chain, fluctuation)) return detectionCurve(threshold, fluctuation)
  // The sum of pulses with random phases is circular Gaussian, as one draw of Swerling 1 is, and has no coherent gain.
  const inOneBin = detectionCurve(threshold, 'swerling1')
  const correlation = doppler.noiseCorrelation(1)
  return (snrDb) => inAnyBin(inOneBin(snrDb + powerToDb(doppler.noiseGain)), bins, correlation)
}

/** The beam that an echo's peak is measured in, and the searched one nearest to it. Neither for one channel. */
function beamsFor(chain: Chain, { steering }: ExpectedEcho): { best?: Steering; nearest?: Steering } {
  return { best: chain.searches ? steering : chain.beams[0], nearest: nearestBeam(chain, steering) }
}

/** The route asked for, or else that of the target's strongest detection, or else its best. */
function chooseRoute(
  { matches }: FrameAnalysis,
  routes: readonly ExpectedEcho[],
  route?: Route,
): ExpectedEcho | undefined {
  if (route) return routes.find(({ path }) => path.route === route)
  const ranked = routes.toSorted((a, b) =>
    byRank({ ...a.path, recorded: a.recorded }, { ...b.path, recorded: b.recorded }),
  )
  return matches.find((match) => match && routes.includes(match.expected))?.expected ?? ranked[0]
}

type Prediction = {
  peak: Peak
  top: { cell: number; bin: number }
  /** √W in that cell, as a root mean square over the fluctuation. */
  meanAmplitude: number
  terms: Record<'decorrelation' | 'otherRoutes' | 'fluctuation' | 'motion' | 'straddling', BudgetTerm>
}

/** Adds one effect at a time to the echo's model, so that each term is what that effect alone changes. */
function predict(
  analysis: FrameAnalysis,
  expected: ExpectedEcho,
  routes: readonly ExpectedEcho[],
  stillDbw: number,
  incoherent: boolean,
): Prediction | undefined {
  const { chain, source } = analysis
  const { best, nearest } = beamsFor(chain, expected)
  const model = new EchoModel(source, chain, expected, routes)
  const everything = { fading: true, otherRoutes: true }
  const weights = chain.weightsOf(best)
  const [faded, whole] = [{ fading: true, otherRoutes: false }, everything].map((effects) =>
    model.peak(weights, effects, incoherent),
  )
  const { top } = whole
  const inCell = model.surface(chain.weightsOf(nearest), everything).amplitudeIn(top.cell, top.bin)
  const mean = incoherent
    ? model.incoherentAmplitude(weights, false)(faded.cell)
    : model.peak(weights, { fading: false, otherRoutes: false }, false).amplitude
  if (!(inCell > 0 && mean > 0)) return undefined
  const decorrelationDb = incoherent ? powerToDb(chain.doppler.noiseGain) : 0
  const toMap = dbToAmplitude(-analysis.levelOf(1))
  const { doppler } = chain
  const cells = Math.abs(whole.cell - top.cell).toFixed(2)
  const bins = Math.abs(wrapCycles(whole.frequency - doppler.frequencyOf(top.bin)) * doppler.bins).toFixed(2)
  const between = `by ${cells} cell${doppler.bins > 1 ? ` and ${bins} bin` : ''}`
  return {
    peak: {
      cell: whole.cell,
      frequency: whole.frequency,
      shift: doppler.cycle > 1 ? expected.frequency : whole.frequency,
      tones: [],
      amplitude: whole.amplitude * toMap,
      cellAmplitude: inCell * toMap,
    },
    top,
    meanAmplitude: incoherent
      ? model.incoherentAmplitude(chain.weightsOf(nearest), true)(top.cell)
      : (inCell * mean) / faded.amplitude,
    terms: {
      decorrelation: term(
        'decorrelation',
        'Phase changes',
        decorrelationDb,
        'a new phase in each pulse spreads it over every Doppler bin',
      ),
      otherRoutes: term(
        'otherRoutes',
        'Other routes',
        amplitudeToDb(whole.amplitude / faded.amplitude),
        'those too near to resolve, added with their phases',
      ),
      fluctuation: term(
        'fluctuation',
        'Fluctuation',
        amplitudeToDb(faded.amplitude / mean),
        incoherent ? 'as drawn for this frame, in its strongest bin' : 'as drawn for this frame',
      ),
      motion: term(
        'motion',
        'Motion',
        amplitudeToDb(mean) - decorrelationDb - stillDbw,
        'Doppler within the pulse, range walk and a moving beam',
      ),
      straddling: term('straddling', 'Straddling', amplitudeToDb(inCell / whole.amplitude), between),
    },
  }
}

/** The I/Q about the cell where an echo should be. */
function measureAt(
  { map, chain }: FrameAnalysis,
  expected: ExpectedEcho,
  { cell, bin }: Prediction['top'],
): Peak | undefined {
  const { best, nearest } = beamsFor(chain, expected)
  const cellAmplitude = map.surface(chain.weightsOf(nearest)).amplitudeIn(cell, bin)
  if (!(cellAmplitude > 0)) return undefined
  const surface = map.surface(chain.weightsOf(best))
  const peak = surface.estimate(cell, bin)
  return {
    ...peak,
    cellAmplitude,
    ...shiftOf(chain.doppler, surface.read(cell), peak.frequency, map.noise),
  }
}

/** dB over the noise: the mean of a cell's Doppler bins, or of enough of them. */
function meanOverBins(analysis: FrameAnalysis, expected: ExpectedEcho, cell: number): number {
  const { map, chain, noise } = analysis
  const surface = map.surface(chain.weightsOf(beamsFor(chain, expected).nearest))
  const { bins } = chain.doppler
  const count = Math.min(bins, MOST_BINS)
  let sum = 0
  for (let i = 0; i < count; i++) sum += surface.amplitudeIn(cell, Math.floor((i * bins) / count)) ** 2
  return analysis.levelOf(sum / count) - noise.powerDbw
}

/** Why the echo of `target` (null for the direct path) is what it is. Null if the frame has no such path. */
export function budgetOf(analysis: FrameAnalysis, target: string | null, route?: Route): Budget | null {
  const { chain, source, map, matches, finder } = analysis
  const { recording, range } = chain
  const routes = analysis.expectedEchoes.filter(({ path }) => path.target === target)
  const expected = chooseRoute(analysis, routes, route)
  if (!expected) return null
  const { path } = expected
  const fluctuation = source.scenario.platforms.find(({ id }) => id === target)?.target?.fluctuation ?? 'none'

  const arriving = pathTerms(source, path)
  const incoherent = spreads(chain, fluctuation)
  const placed = placeTerms(chain, expected, !incoherent)
  const beamGain = magnitude(
    shareOf(chain.weightsOf(beamsFor(chain, expected).best), steeringVector(recording.array, expected.steering)),
  )
  const stillDbw = sumOf([...arriving, ...placed, term('array', '', amplitudeToDb(beamGain))])
  const prediction = stillDbw === null ? undefined : predict(analysis, expected, routes, stillDbw, incoherent)
  const noiseDbw = recording.noisePower ? powerToDb(recording.noisePower * chain.noiseGain) : analysis.noise.powerDbw
  const noiseDetail = recording.noisePower
    ? 'k·290 K·F·sample rate'
    : 'the receiver has none, so this is the floor of rounding errors'
  const terms = [
    ...arriving,
    routes.length > 1 && prediction?.terms.otherRoutes,
    fluctuation !== 'none' && prediction?.terms.fluctuation,
    term('noise', 'Noise', powerToDb(chain.noiseGain) - noiseDbw, noiseDetail),
    ...gainTerms(chain, beamGain),
    incoherent && prediction?.terms.decorrelation,
    ...placed,
    prediction?.terms.motion,
    prediction?.terms.straddling,
  ].filter((entry) => !!entry)

  const found = finder.peaks[matches.findIndex((match) => match?.expected === expected)]
  const measured = found ?? (prediction && measureAt(analysis, expected, prediction.top))
  const predicted = prediction ? analysis.readingOf(prediction.peak, noiseDbw) : null
  const top = prediction && { cell: clamp(prediction.top.cell, 0, range.count - 1), bin: prediction.top.bin }
  const reading = measured ? analysis.readingOf(measured) : null
  const meanSnrDb = prediction && {
    predicted: amplitudeToDb(prediction.meanAmplitude) - noiseDbw,
    measured: incoherent ? meanOverBins(analysis, expected, prediction.top.cell) : (reading?.cellSnrDb ?? null),
  }
  const steadySnrDb = meanSnrDb && meanSnrDb.predicted - (prediction?.terms.decorrelation.db ?? 0)
  const beam = beamsFor(chain, expected).nearest
  const around = top && surroundingsOf(analysis, { ...top, beam }, dbToPower(noiseDbw), incoherent)
  const mapped = top && map.mappedAt(top.cell, top.bin, beam)
  const probabilityAt = (snrDb: number): number => {
    if (!incoherent && chain.isResidue(path.dopplerShift / recording.schedule.prf)) return 0
    if (mapped) {
      // As if the echo added its power to that of earlier turns.
      const known = fixedThreshold(chain.pfa)
      return curveOf(
        chain,
        fluctuation,
        known,
      )(snrDb - powerToDb((mapped.power - mapped.earlier) / (known.factor * map.noise)))
    }
    const curveFor: CurveFor = (threshold) => curveOf(chain, fluctuation, threshold, around?.bins)
    if (around?.matters)
      return probabilityIn(around.clutter, around.noise, around.threshold, around.noise * dbToPower(snrDb), curveFor)
    const judged = around?.spot ?? top
    return curveFor((judged ? map.cfarAt(judged.cell, judged.bin, beam) : chain.cfar).threshold)(snrDb)
  }
  const { schedule } = recording
  const budget: Budget = {
    target,
    route: path.route,
    terms,
    trueDelay: path.delay,
    trueDopplerShift: path.dopplerShift,
    couplingDelay: couplingDelay(source.link.waveform, path.dopplerShift),
    rangeFolds: Math.max(Math.round((path.delay - sinceLatestPulse(schedule, expected.fold.delay)) * schedule.prf), 0),
    dopplerFolds: schedule.pulses > 1 ? schedule.dopplerFolds(path.dopplerShift) : 0,
    predicted,
    cell: top ? { range: top.cell, doppler: top.bin } : null,
    measured: reading,
    meanSnrDb: meanSnrDb ?? null,
    thresholdDb: top ? analysis.levelOf(map.thresholdAt(top.cell, top.bin, beam)) - analysis.noise.powerDbw : null,
    detectionProbability: steadySnrDb === undefined ? 0 : probabilityAt(steadySnrDb),
    cfarLossDb: snrFor(curveOf(chain, 'none'), 0.5) - snrFor(detectionCurve(fixedThreshold(chain.pfa)), 0.5),
    detected: Boolean(found),
    cause: null,
    isEstimate: Boolean(predicted && (incoherent || around?.matters || mapped)),
    clutter: around && predicted ? clutterBudgetOf(analysis, around, noiseDbw + predicted.cellSnrDb) : null,
  }
  return found ? budget : { ...budget, cause: causeOfMiss(analysis, expected, budget, around, mapped) }
}
