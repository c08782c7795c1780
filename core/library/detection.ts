// From pulses to detections, by the same chain as the studio's.
import * as z from 'zod'
import { detectionCurve, snrFor } from '../budget/detection-probability'
import { withArena } from '../kernels/arena'
import { interleave } from '../math/complex'
import { Chain } from '../processing/chain'
import { detect as detectPeaks, measurementOf } from '../processing/detect'
import { placeNotch } from '../processing/notch'
import { RangeDoppler } from '../processing/range-doppler'
import { plainRecording } from '../processing/recording'
import {
  CFAR_METHODS,
  type CfarMethod,
  falseAlarmRate,
  NOTCH_NEEDS_CANCELLER,
  type ProcessingInput,
  processingSchema,
} from '../processing/settings'
import { cfarThreshold, fixedThreshold } from '../processing/threshold'
import { linksToRun } from '../scenario/links'
import type { Fluctuation } from '../schema'
import { count, number, seconds } from '../schema/fields'
import { fluctuationSchema } from '../schema/target'
import { detectFrame, type Frame } from '../scoring/frame-analysis'
import { checkFrameSize } from '../scoring/link-chain'
import type { Detection } from '../scoring/results'
import { renderFrame } from '../simulation/render-frame'
import { earlierFrames } from '../views/earlier-turns'
import { PulseSchedule } from '../waveforms/schedule'
import { checked, refuse } from './arguments'
import { parseScenario, type ScenarioSource } from './scenario'
import { readSignals, type SignalInput } from './signals'
import { readWaveform, type WaveformOptions } from './waveforms'

export type PulseProcessingOptions = Omit<ProcessingInput, 'channel' | 'beam' | 'clutterMap' | 'cancelDirectPath'> & {
  waveform: WaveformOptions
  /** s from each pulse to its first sample; 0 if not given. */
  windowStart?: number
}

export type RangeDopplerMap = {
  /** s for each cell, and Hz for each bin. */
  delay: Float64Array
  dopplerShift: Float64Array
  /** [bin][cell]. An echo that is centred in a cell has its own power there. */
  power: Float64Array[]
}

export type Echo = Pick<Detection, 'delay' | 'dopplerShift' | 'snrDb' | 'powerDbw'>

export type DetectorOptions = {
  /** 1e-6 if not given. */
  pfa?: number
  fluctuation?: Fluctuation
  /** Summed coherently; 1 if not given. Only Swerling 2 and 4 depend on it: they change in amplitude, as `BackscatterTarget` does. */
  pulses?: number
  /** With none, the noise is known. */
  cfar?: { method: CfarMethod; trainingCells: number }
}

const {
  rangeWindow,
  dopplerWindow,
  canceller,
  notch,
  cfar,
  training,
  trainingCells,
  guardCells,
  pfa,
  rejectSidelobes,
} = processingSchema.shape
const pulseOptions = z
  .strictObject({
    waveform: z.unknown(),
    windowStart: seconds.default(0),
    rangeWindow,
    dopplerWindow,
    canceller,
    notch,
    skipPulses: z.int().min(0).default(0),
    cfar,
    training,
    trainingCells,
    guardCells,
    pfa,
    rejectSidelobes,
  })
  .refine(...NOTCH_NEEDS_CANCELLER)

const detectorSchema = z.strictObject({
  pfa: falseAlarmRate.default(1e-6),
  fluctuation: fluctuationSchema.default('none'),
  pulses: count.default(1),
  cfar: z
    .strictObject({ method: z.enum(CFAR_METHODS), trainingCells: z.int().min(4).max(10_000) })
    .refine(
      ({ method, trainingCells }) => method !== 'go' || trainingCells % 2 === 0,
      'found an odd number of training cells, wanted two equal halves',
    )
    .optional(),
})

function withMap<T>(pulses: unknown, options: unknown, read: (map: RangeDoppler) => T): T {
  const rows = readSignals('pulses', pulses)
  const { waveform: given, windowStart, ...settings } = checked('options', pulseOptions, options)
  const waveform = readWaveform('options.waveform', given)
  const samples = rows[0]?.re.length || refuse('pulses', 'no samples', 'a signal for each pulse')
  const iq = new Float32Array(2 * samples * rows.length)
  for (const [m, row] of rows.entries()) iq.set(interleave(row), 2 * samples * m)
  const recording = plainRecording(waveform, new PulseSchedule(waveform, { pulses: rows.length }), samples, windowStart)
  const { chain } = placeNotch(new Chain(recording, { ...settings, cancelDirectPath: false }), { iq })
  return withArena((arena) => read(new RangeDoppler(arena, chain, { iq })))
}

/** Compression, an optional canceller and a DFT across `pulses`, on the SIMD FFT. */
export function rangeDopplerMap(pulses: readonly SignalInput[], options: PulseProcessingOptions): RangeDopplerMap {
  return withMap(pulses, options, ({ chain: { range, doppler, recording }, powers, frame }) => {
    const along = (value: (cell: number) => number): Float64Array =>
      new Float64Array(range.count).map((_, cell) => value(cell))
    return {
      delay: along((cell) => range.delayOf(cell)),
      dopplerShift: new Float64Array(doppler.bins).map((_, bin) => doppler.frequencyOf(bin) * recording.schedule.prf),
      power: Array.from({ length: doppler.bins }, (_, bin) =>
        along((cell) => powers[cell * doppler.bins + bin] * frame.unit),
      ),
    }
  })
}

/** The same map through the CFAR, with one echo for each peak, strongest first. The noise is measured from the map. */
export function findEchoes(pulses: readonly SignalInput[], options: PulseProcessingOptions): Echo[] {
  return withMap(pulses, options, (map) => {
    const { finder, noise } = detectPeaks(map)
    return finder.peaks.map((peak) => {
      const { delay, dopplerShift, snrDb, powerDbw } = measurementOf(map, peak, noise.powerDbw)
      return { delay, dopplerShift, snrDb, powerDbw }
    })
  })
}

/** Simulates a scenario a frame at a time, on the calling thread, and gives what `radar-studio detect` would. */
export async function detect(scenario: ScenarioSource, options: ProcessingInput = {}): Promise<Detection[]> {
  const parsed = parseScenario(scenario)
  const processing = checked('options', processingSchema, options)
  return linksToRun(parsed).flatMap((link) => {
    checkFrameSize(link)
    const rendered = (frame: number): Pick<Frame, 'frame' | 'iq'> => ({ frame, iq: renderFrame(parsed, link, frame) })
    return Array.from({ length: parsed.timing.frames }, (_, frame) => {
      const earlier = earlierFrames(parsed.timing, link, processing, frame)?.map(rendered)
      return detectFrame({ scenario: parsed, link, ...rendered(frame), earlier }, processing)
    }).flat()
  })
}

function curveFor(options: unknown): (snrDb: number) => number {
  const { pfa, fluctuation, pulses, cfar } = checked('options', detectorSchema, options)
  return detectionCurve(
    cfar ? cfarThreshold(pfa, cfar.method, cfar.trainingCells) : fixedThreshold(pfa),
    fluctuation,
    pulses,
  )
}

/** For a square-law detector, at the mean SNR in a cell. */
export function detectionProbability(snrDb: number, options: DetectorOptions = {}): number {
  return curveFor(options)(checked('snrDb', number, snrDb))
}

/** The inverse of `detectionProbability`. */
export function requiredSnrDb(probability: number, options: DetectorOptions = {}): number {
  const curve = curveFor(options)
  const least = curve(Number.NEGATIVE_INFINITY)
  if (checked('probability', number.lt(1), probability) <= least)
    refuse('probability', probability, 'more than the false-alarm rate')
  return snrFor(curve, probability)
}
