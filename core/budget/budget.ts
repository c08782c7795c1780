import { magnitude } from '../math/complex'
import { amplitudeToDb, dbToAmplitude, powerToDb } from '../math/decibels'
import { clamp } from '../math/scalar'
import { beamsApart, type Steering, shareOf, steeringVector } from '../processing/beams'
import type { Chain } from '../processing/chain'
import { wrapCycles } from '../processing/doppler-filter'
import type { Peak } from '../processing/peaks'
import { fixedThreshold } from '../processing/threshold'
import type { Fluctuation } from '../schema'
import type { FrameAnalysis } from '../scoring/frame-analysis'
import { couplingDelay, type Landing } from '../scoring/landings'
import type { Budget, BudgetTerm } from '../scoring/results'
import type { Route } from '../simulation/path-id'
import { causeOfMiss } from './causes'
import { detectionCurve, snrFor } from './detection-probability'
import { EchoModel } from './echo-model'
import { gainTerms, pathTerms, placeTerms, sumOf, term } from './terms'

/** The probability of detection against the mean SNR in a cell, behind this chain's own threshold. */
export function curveOf({ cfar, doppler }: Chain, fluctuation: Fluctuation): (snrDb: number) => number {
  return detectionCurve(cfar.threshold, fluctuation, 1 / doppler.noiseGain)
}

/** The beam that an echo's peak is measured in, and the searched one nearest to it. Neither for one channel. */
function beamsFor(
  { beams, searches, recording }: Chain,
  { steering }: Landing,
): { best?: Steering; nearest?: Steering } {
  if (!searches) return { best: beams[0], nearest: beams[0] }
  const off = (beam: Steering): number => beamsApart(recording.array, beam, steering)
  return { best: steering, nearest: beams.reduce((nearest, beam) => (off(beam) < off(nearest) ? beam : nearest)) }
}

/** The route asked for, or else the target's that was detected first, or else its strongest. */
function chooseRoute({ matches }: FrameAnalysis, routes: readonly Landing[], route?: Route): Landing | undefined {
  if (route) return routes.find(({ path }) => path.route === route)
  const power = ({ path, recorded }: Landing): number => (path.receivedPowerDbw ?? -2000) - (recorded ? 0 : 1000)
  return matches.find((match) => match && routes.includes(match)) ?? routes.toSorted((a, b) => power(b) - power(a))[0]
}

type Prediction = {
  peak: Peak
  top: { cell: number; bin: number }
  terms: Record<'otherRoutes' | 'fluctuation' | 'motion' | 'straddling', BudgetTerm>
}

/** Adds one effect at a time to the echo's model, so that each term is what that effect alone changes. */
function predict(
  analysis: FrameAnalysis,
  landing: Landing,
  routes: readonly Landing[],
  stillDbw: number,
): Prediction | undefined {
  const { chain, source } = analysis
  const { best, nearest } = beamsFor(chain, landing)
  const model = new EchoModel(source, chain, landing, routes)
  const everything = { fading: true, otherRoutes: true }
  const [steady, faded, whole] = [
    { fading: false, otherRoutes: false },
    { fading: true, otherRoutes: false },
    everything,
  ].map((effects) => model.peak(chain.weightsOf(best), effects))
  const { top } = whole
  const inCell = model.surface(chain.weightsOf(nearest), everything).amplitudeIn(top.cell, top.bin)
  if (!(inCell > 0 && steady.amplitude > 0)) return undefined
  const toMap = dbToAmplitude(-analysis.levelOf(1))
  const { doppler } = chain
  const cells = Math.abs(whole.cell - top.cell).toFixed(2)
  const bins = Math.abs(wrapCycles(whole.frequency - doppler.frequencyOf(top.bin)) * doppler.bins).toFixed(2)
  const between = `by ${cells} cell${doppler.bins > 1 ? ` and ${bins} bin` : ''}`
  return {
    peak: {
      cell: whole.cell,
      frequency: whole.frequency,
      amplitude: whole.amplitude * toMap,
      cellAmplitude: inCell * toMap,
    },
    top,
    terms: {
      otherRoutes: term(
        'otherRoutes',
        'Other routes',
        amplitudeToDb(whole.amplitude / faded.amplitude),
        'those too near to resolve, added with their phases',
      ),
      fluctuation: term(
        'fluctuation',
        'Fluctuation',
        amplitudeToDb(faded.amplitude / steady.amplitude),
        'as drawn for this frame',
      ),
      motion: term(
        'motion',
        'Motion',
        amplitudeToDb(steady.amplitude) - stillDbw,
        'Doppler within the pulse, range walk and a moving beam',
      ),
      straddling: term('straddling', 'Straddling', amplitudeToDb(inCell / whole.amplitude), between),
    },
  }
}

/** The I/Q about the cell where an echo should be. */
function measureAt(
  { map, chain }: FrameAnalysis,
  landing: Landing,
  { cell, bin }: Prediction['top'],
): Peak | undefined {
  const { best, nearest } = beamsFor(chain, landing)
  const cellAmplitude = map.surface(chain.weightsOf(nearest)).amplitudeIn(cell, bin)
  return cellAmplitude > 0 ? { ...map.surface(chain.weightsOf(best)).summit(cell, bin), cellAmplitude } : undefined
}

/** Why the echo of `target` (null for the direct path) is what it is. Null if the frame has no such path. */
export function budgetOf(analysis: FrameAnalysis, target: string | null, route?: Route): Budget | null {
  const { chain, source, map, matches, finder } = analysis
  const { recording, range } = chain
  const routes = analysis.landings.filter(({ path }) => path.target === target)
  const landing = chooseRoute(analysis, routes, route)
  if (!landing) return null
  const { path } = landing
  const fluctuation = source.scenario.platforms.find(({ id }) => id === target)?.target?.fluctuation ?? 'none'

  const arriving = pathTerms(source, path)
  const placed = placeTerms(chain, landing)
  const beamGain = magnitude(
    shareOf(chain.weightsOf(beamsFor(chain, landing).best), steeringVector(recording.array, landing.steering)),
  )
  const stillDbw = sumOf([...arriving, ...placed, term('array', '', amplitudeToDb(beamGain))])
  const prediction = stillDbw === null ? undefined : predict(analysis, landing, routes, stillDbw)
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
    ...placed,
    prediction?.terms.motion,
    prediction?.terms.straddling,
  ].filter((entry) => !!entry)

  const found = finder.peaks[matches.indexOf(landing)]
  const measured = found ?? (prediction && measureAt(analysis, landing, prediction.top))
  const predicted = prediction ? analysis.readingOf(prediction.peak, noiseDbw) : null
  const top = prediction && { cell: clamp(prediction.top.cell, 0, range.count - 1), bin: prediction.top.bin }
  const meanSnrDb = predicted && predicted.cellSnrDb - (prediction?.terms.fluctuation.db ?? 0)
  const budget: Budget = {
    target,
    route: path.route,
    terms,
    trueDelay: path.delay,
    trueDopplerShift: path.dopplerShift,
    couplingDelay: couplingDelay(source.link.waveform, path.dopplerShift),
    rangeFolds: recording.pulses > 1 ? Math.floor(path.delay * recording.prf) : 0,
    dopplerFolds: recording.pulses > 1 ? Math.round(path.dopplerShift / recording.prf) + 0 : 0,
    predicted,
    cell: top ? { range: top.cell, doppler: top.bin } : null,
    measured: measured ? analysis.readingOf(measured) : null,
    thresholdDb: top ? analysis.levelOf(map.thresholdAt(top.cell, top.bin)) - analysis.noise.powerDbw : null,
    detectionProbability: meanSnrDb === null ? 0 : curveOf(chain, fluctuation)(meanSnrDb),
    cfarLossDb: snrFor(curveOf(chain, 'none'), 0.5) - snrFor(detectionCurve(fixedThreshold(chain.pfa)), 0.5),
    detected: Boolean(found),
    cause: null,
  }
  return found ? budget : { ...budget, cause: causeOfMiss(analysis, landing, budget) }
}
