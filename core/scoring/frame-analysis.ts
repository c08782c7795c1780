// One frame of a link, from its samples to scored detections.
import { InputError } from '../errors'
import { type Arena, withArena } from '../kernels/arena'
import type { Chain } from '../processing/chain'
import type { Samples } from '../processing/compressed-frame'
import { detect, measurementOf, type NoiseLevel } from '../processing/detect'
import { wrapCycles } from '../processing/doppler-filter'
import { placeNotch } from '../processing/notch'
import type { Peak, PeakFinder } from '../processing/peaks'
import { RangeDoppler } from '../processing/range-doppler'
import type { Processing } from '../processing/settings'
import { linkFigures } from '../scenario/figures'
import { type Link, pulseTime } from '../scenario/links'
import type { ClutterKind, Scenario } from '../schema'
import { clutterOf } from '../simulation/clutter'
import { ExpectedClutter } from './clutter/expected-clutter'
import { ClutterLabels } from './clutter/labels'
import { type ExpectedEcho, expectedEchoOf, pathsOfFrame } from './expected-echoes'
import { chainOf, withoutDirectPath } from './link-chain'
import type { Detection, FrameInfo, Reading } from './results'
import { type Match, score } from './score'

/** One frame of a link. `iq` is laid out (channel, pulse, sample), and is not changed. `earlier` are the frames of its clutter map. */
export type Frame = {
  scenario: Scenario
  link: Link
  frame: number
  iq: Float32Array
  earlier?: { frame: number; iq: Float32Array }[]
}

export function frameInfo({ scenario, link, frame }: Omit<Frame, 'iq'>, { range, doppler }: Chain): FrameInfo {
  const { prf, dwell } = link.schedule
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
    range: { first: halfSpeed * range.delayOf(0), step: halfSpeed / link.waveform.sampleRate, count: range.count },
    doppler: { first: prf * doppler.frequencyOf(0), step: prf / doppler.bins, count: doppler.bins },
    rangeResolution: linkFigures(link).rangeResolution,
    dopplerResolution: 1 / dwell,
    wavelength: link.wavelength,
  }
}

/** A frame's map, with where its true paths land. It lives in `arena`. */
export class MappedFrame {
  readonly chain: Chain
  readonly info: FrameInfo
  readonly map: RangeDoppler
  readonly expectedEchoes: ExpectedEcho[]
  readonly cancelsDirectPath: boolean
  /** What the map is made from. */
  readonly samples: Samples
  private expectedClutter?: ExpectedClutter

  constructor(
    arena: Arena,
    readonly source: Frame,
    processing: Processing,
  ) {
    const { scenario, link, frame, earlier } = source
    if (processing.clutterMap !== undefined && !earlier)
      throw new InputError(
        'the clutter map: found a frame with no earlier turns, as a live preview is, wanted a stored run',
      )
    this.cancelsDirectPath = processing.cancelDirectPath && link.hasDirectPath
    const samplesOf = ({ frame, iq }: Pick<Frame, 'frame' | 'iq'>): Samples =>
      this.cancelsDirectPath ? withoutDirectPath(scenario, link, frame, iq) : { iq }
    this.samples = samplesOf(source)
    const { chain, notch } = placeNotch(chainOf(scenario, link, processing), this.samples)
    this.chain = chain
    this.info = { ...frameInfo(source, chain), notch }
    this.map = new RangeDoppler(arena, this.chain, this.samples, earlier?.map(samplesOf))
    this.expectedEchoes = pathsOfFrame(scenario, link, frame).map((path) =>
      expectedEchoOf(this.chain, link, frame, path),
    )
  }

  /** Undefined if the scenario has none. It is worked out when it is first asked for. */
  get clutter(): ExpectedClutter | undefined {
    const { scenario, link, frame } = this.source
    const source = clutterOf(scenario, link)
    this.expectedClutter ??= source && new ExpectedClutter(this.chain, source, frame)
    return this.expectedClutter
  }

  /** dBW, for a power on the map. */
  levelOf(power: number): number {
    return this.map.levelOf(power)
  }

  /** m, on the maps' axis. */
  rangeOf(cell: number): number {
    return this.info.range.first + cell * this.info.range.step
  }
}

/** A mapped frame's detections, each scored against the truth. */
export class FrameAnalysis extends MappedFrame {
  readonly finder: PeakFinder
  readonly noise: NoiseLevel
  /** For each of `finder.peaks`. */
  readonly matches: (Match | undefined)[]
  private readonly labels?: ClutterLabels

  constructor(arena: Arena, source: Frame, processing: Processing) {
    super(arena, source, processing)
    const { map, chain } = this
    const { finder, noise } = detect(map)
    this.finder = finder
    this.noise = noise
    const candidates = this.expectedEchoes.filter(({ path }) => path.target !== null || !this.cancelsDirectPath)
    const labels = finder.peaks.length > 0 && this.clutter ? new ClutterLabels(this, this.clutter) : undefined
    this.labels = labels
    const found = { peaks: finder.peaks, unit: map.frame.unit }
    this.matches = score(source, chain, found, candidates, labels?.buries.bind(labels))
  }

  /** The kind of clutter that made one of `finder.peaks`. Null if a true path or noise did. */
  clutterKindOf(index: number): ClutterKind | null {
    const peak = this.finder.peaks[index]
    return peak && !this.matches[index] ? (this.labels?.kindOf(peak) ?? null) : null
  }

  /** The true paths that have a detection. */
  detectedEchoes(): Set<ExpectedEcho | undefined> {
    return new Set(this.matches.map((match) => match?.expected))
  }

  /** `noiseDbw` is the noise in a cell. */
  readingOf(peak: Peak, noiseDbw = this.noise.powerDbw): Reading {
    const { delay, mapDelay, dopplerShift, snrDb, cellSnrDb, powerDbw } = measurementOf(this.map, peak, noiseDbw)
    const range = (mapDelay * this.source.scenario.environment.propagationSpeed) / 2
    return { delay, dopplerShift, snrDb, cellSnrDb, range, powerDbw }
  }

  /** Strongest first. */
  detections(): Detection[] {
    const { chain, info, map, noise } = this
    const { sampleRate, schedule } = chain.recording
    return this.finder.peaks.map((peak, i) => {
      const { expected, place } = this.matches[i] ?? {}
      const cells = place ? chain.range.distance(place.cell, peak.cell) : 0
      return {
        link: info.link,
        frame: info.frame,
        ...this.readingOf(peak),
        target: expected?.path.target ?? null,
        route: expected?.path.route ?? null,
        angleOfArrival: measurementOf(map, peak, noise.powerDbw).angleOfArrival,
        delayError: expected ? cells / sampleRate : null,
        rangeError: expected ? cells * info.range.step : null,
        dopplerError: expected ? wrapCycles(peak.shift - expected.frequency) * schedule.prf : null,
        clutter: this.clutterKindOf(i),
      }
    })
  }
}

export function detectFrame(source: Frame, processing: Processing): Detection[] {
  return withArena((arena) => new FrameAnalysis(arena, source, processing).detections())
}
