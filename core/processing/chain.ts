import { InputError } from '../errors'
import { directionOf } from '../geometry/angles'
import { type Signal, zeroSignal } from '../math/complex'
import { type Steering, searchBeams, steeringOf, steeringVector } from './beams'
import { Cfar } from './cfar'
import { DopplerFilter } from './doppler-filter'
import { PointResponse } from './point-response'
import { RangeCells } from './range-cells'
import type { Recording } from './recording'
import type { Processing } from './settings'
import type { WindowName } from './windows'

/** Noise in cells that hear less of the pulse than this is alike over too many of them to train on. */
const TRAINING_SHARE = 0.5

/** The steps that a recording goes through, with all that can be known of them before its samples are. */
export class Chain {
  readonly rangeWindow: WindowName
  readonly range: RangeCells
  readonly doppler: DopplerFilter
  readonly response: PointResponse
  readonly cfar: Cfar
  /** The beams that are searched. None when one channel is used alone. */
  readonly beams: Steering[]
  /** How many channels are summed. */
  readonly elements: number
  /** For each beam's cells, so that all the beams together keep to the rate asked for. */
  readonly pfa: number
  /** The noise in a cell of the map, for unit noise in a sample. */
  readonly noiseGain: number

  constructor(
    readonly recording: Recording,
    readonly settings: Processing,
  ) {
    const { array, schedule, sweeps } = recording
    const { channel, beam } = settings
    const channels = array.columns * array.rows
    if (channel !== undefined && channel >= channels) {
      throw new InputError(
        `channel: found ${channel}, wanted ${channels > 1 ? `0 to ${channels - 1}` : '0, the only one'}`,
      )
    }
    if (beam && channels === 1) throw new InputError('beam: found one channel, wanted a receiving array to steer')
    this.rangeWindow = settings.rangeWindow ?? (sweeps ? 'taylor' : 'none')
    const range = new RangeCells(recording, this.rangeWindow)
    const doppler = new DopplerFilter(schedule, settings, range.wraps || recording.windowStart > 0)
    this.range = range
    this.doppler = doppler
    this.response = new PointResponse(recording.pulse, range)
    this.elements = channel === undefined ? channels : 1
    this.beams = this.elements === 1 ? [] : beam ? [steeringOf(array, directionOf(beam))] : searchBeams(array)
    this.pfa = settings.pfa / Math.max(this.beams.length, 1)
    this.noiseGain = (range.noiseGain * doppler.noiseGain) / this.elements
    const usableCells = new Int32Array(range.count)
      .map((_, cell) => cell)
      .filter((cell) => range.scales[cell] > 0 && range.shares[cell] >= TRAINING_SHARE * range.bestShare)
    const strides = { rangeStride: range.stride, dopplerStride: doppler.stride }
    this.cfar = new Cfar({ cells: range.count, bins: doppler.bins, ...strides, usableCells }, settings.cfar, this.pfa)
  }

  /** Whether a peak's direction is measured. */
  get searches(): boolean {
    return this.beams.length > 1
  }

  /** The channels' weights for a beam; with none, those that pick the chosen channel. */
  weightsOf(beam: Steering | undefined): Signal {
    const { array } = this.recording
    if (beam) return steeringVector(array, beam)
    const weights = zeroSignal(array.columns * array.rows)
    weights.re[this.settings.channel ?? 0] = 1
    return weights
  }
}
