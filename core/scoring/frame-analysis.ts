import { type Arena, withArena } from '../kernels/arena'
import { amplitudeToDb, dbToAmplitude, powerToDb } from '../math/decibels'
import { anglesOfSteering } from '../processing/beams'
import type { Chain } from '../processing/chain'
import { wrapCycles } from '../processing/doppler-filter'
import { type Peak, PeakFinder } from '../processing/peaks'
import { RangeDoppler, ROUNDING } from '../processing/range-doppler'
import type { Processing } from '../processing/settings'
import type { Source } from '../processing/sidelobes'
import { linkFigures } from '../scenario/figures'
import { type Link, pulseTime } from '../scenario/links'
import type { Scenario } from '../schema'
import { type Landing, landingOf, pathsOfFrame } from './landings'
import { chainOf, withoutDirectPath } from './link-chain'
import { matchPeaks } from './matching'
import type { Detection, FrameInfo, NoiseLevel, Reading } from './results'

/** One frame of a link. `iq` is laid out (channel, pulse, sample), and is not changed. */
export type Frame = { scenario: Scenario; link: Link; frame: number; iq: Float32Array }

/** What cancelling may leave of the direct path's amplitude: at its peak, and by rounding in any Doppler bin. */
const DIRECT_RESIDUE = 1e-4
const DIRECT_ROUNDING = 1e-5

export function frameInfo({ scenario, link, frame }: Omit<Frame, 'iq'>, { range, doppler }: Chain): FrameInfo {
  const { sampleRate, prf } = link.waveform
  const { channels, pulses, samples } = link.layout
  const halfSpeed = scenario.environment.propagationSpeed / 2
  return {
    link: link.id,
    frame,
    time: pulseTime(scenario, link, frame, 0),
    bistatic: !link.monostatic,
    channels,
    pulses,
    samples,
    range: { first: halfSpeed * range.delayOf(0), step: halfSpeed / sampleRate, count: range.count },
    doppler: { first: prf * doppler.frequencyOf(0), step: prf / doppler.bins, count: doppler.bins },
    rangeResolution: linkFigures(link).rangeResolution,
    dopplerResolution: prf / pulses,
    wavelength: link.wavelength,
  }
}

/** A frame's map, with where its true paths land. It lives in `arena`. */
export class MappedFrame {
  readonly chain: Chain
  readonly info: FrameInfo
  readonly map: RangeDoppler
  readonly landings: Landing[]
  readonly cancelsDirectPath: boolean

  constructor(
    arena: Arena,
    readonly source: Frame,
    processing: Processing,
  ) {
    const { scenario, link, frame } = source
    const paths = pathsOfFrame(scenario, link, frame)
    this.chain = chainOf(scenario, link, processing, paths)
    this.info = frameInfo(source, this.chain)
    this.landings = paths.map((path) => landingOf(this.chain, link, path))
    this.cancelsDirectPath = processing.cancelDirectPath && link.hasDirectPath
    const iq = this.cancelsDirectPath ? withoutDirectPath(scenario, link, frame, source.iq) : source.iq
    this.map = new RangeDoppler(arena, this.chain, iq)
  }

  /** dBW, for a power on the map. */
  levelOf(power: number): number {
    return powerToDb(power * this.map.frame.unit)
  }

  /** m, on the maps' axis. */
  rangeOf(cell: number): number {
    return this.info.range.first + cell * this.info.range.step
  }
}

/** A mapped frame's detections, each matched to the truth. */
export class FrameAnalysis extends MappedFrame {
  readonly finder: PeakFinder
  readonly noise: NoiseLevel
  /** For each of `finder.peaks`. */
  readonly matches: (Landing | undefined)[]

  constructor(arena: Arena, source: Frame, processing: Processing) {
    super(arena, source, processing)
    const { map, chain, info } = this
    const isCancelled = ({ path }: Landing): boolean => this.cancelsDirectPath && path.target === null
    const residues = this.landings
      .filter((landing) => landing.recorded && isCancelled(landing))
      .map(({ path, peakCell, frequency }): Source => {
        const amplitude = dbToAmplitude((path.receivedPowerDbw ?? 0) - this.levelOf(1))
        return { cell: peakCell, frequency, amplitude: DIRECT_RESIDUE * amplitude, ridge: DIRECT_ROUNDING * amplitude }
      })
    this.finder = new PeakFinder(map, residues)
    this.noise = this.noiseLevel()
    const candidates = this.landings.filter((landing) => !isCancelled(landing))
    this.matches = matchPeaks(
      chain,
      this.finder.peaks,
      candidates,
      info.rangeResolution / info.range.step,
      map.frame.unit,
    )
  }

  private noiseLevel(): NoiseLevel {
    const { chain, map, finder } = this
    const { noisePower } = chain.recording
    if (!noisePower) return { powerDbw: this.levelOf(map.noise), source: 'rounding' }
    const measured = map.noise > ROUNDING && finder.measureNoise()
    if (measured) return { powerDbw: this.levelOf(measured), source: 'measured' }
    return { powerDbw: powerToDb(noisePower * chain.noiseGain), source: 'thermal' }
  }

  /** `noiseDbw` is the noise in a cell. */
  readingOf({ cell, frequency, amplitude, cellAmplitude }: Peak, noiseDbw = this.noise.powerDbw): Reading {
    const powerDbw = this.levelOf(amplitude ** 2)
    return {
      delay: this.chain.range.foldedDelayOf(cell),
      dopplerShift: frequency * this.chain.recording.prf,
      snrDb: powerDbw - noiseDbw,
      cellSnrDb: powerDbw - noiseDbw + amplitudeToDb(cellAmplitude / amplitude),
      range: this.rangeOf(cell),
      powerDbw,
    }
  }

  /** Strongest first. */
  detections(): Detection[] {
    const { chain, info } = this
    const { sampleRate, prf, array } = chain.recording
    return this.finder.peaks.map((peak, i) => {
      const truth = this.matches[i]
      const cells = truth ? chain.range.distance(truth.cell, peak.cell) : 0
      return {
        link: info.link,
        frame: info.frame,
        ...this.readingOf(peak),
        target: truth?.path.target ?? null,
        route: truth?.path.route ?? null,
        angleOfArrival: peak.steering ? anglesOfSteering(array, peak.steering) : null,
        delayError: truth ? cells / sampleRate : null,
        rangeError: truth ? cells * info.range.step : null,
        dopplerError: truth ? wrapCycles(peak.frequency - truth.frequency) * prf : null,
      }
    })
  }
}

export function detectFrame(source: Frame, processing: Processing): Detection[] {
  return withArena((arena) => new FrameAnalysis(arena, source, processing).detections())
}
