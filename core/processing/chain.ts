import { InputError } from '../errors'
import { directionOf } from '../geometry/angles'
import { type Signal, zeroSignal } from '../math/complex'
import { type Steering, searchBeams, steeringOf, steeringVector } from './beams'
import { Cfar, type CfarShape } from './cfar'
import { DopplerFilter, wrapCycles } from './doppler-filter'
import { PointResponse } from './point-response'
import { RangeCells } from './range-cells'
import type { Recording } from './recording'
import type { Processing } from './settings'
import type { WindowName } from './windows'

/** Noise in cells that hear less of the pulse than this is alike over too many of them to train on. */
const TRAINING_SHARE = 0.5
/** Cycles a pulse. A beam that goes by in fewer pulses than one over this leaves no band of its own to the ground. */
const WIDEST_RESIDUE = 1 / 8

/** The steps that a recording goes through, with all that can be known of them before its samples are. */
export class Chain {
  readonly rangeWindow: WindowName
  readonly range: RangeCells
  readonly doppler: DopplerFilter
  readonly response: PointResponse
  readonly cfar: Cfar
  /** What takes its place in clutter: one that trains along range. None if the user chose where to train. */
  readonly clutterCfar?: Cfar
  readonly shape: CfarShape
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
    this.shape = { cells: range.count, bins: doppler.bins, ...strides, usableCells }
    const { training, trainingCells, guardCells } = settings
    this.cfar = this.cfarAlong(training === 'range')
    if (!this.cfar.trainingCells && (trainingCells ?? guardCells) !== undefined) {
      const room = `${Math.floor(usableCells.length / range.stride)} independent cells in range`
      throw new InputError(
        `the training and guard cells do not fit: found ${room}, wanted fewer of them or a longer window`,
      )
    }
    const alongRange = training === 'auto' ? this.cfarAlong(true) : undefined
    if (alongRange?.trainingCells) this.clutterCfar = alongRange
  }

  private cfarAlong(alongRange: boolean): Cfar {
    const { cfar, trainingCells, guardCells } = this.settings
    return new Cfar(this.shape, cfar, this.pfa, { trainingCells, guardCells, alongRange })
  }

  /** Whether a peak's direction is measured. */
  get searches(): boolean {
    return this.beams.length > 1
  }

  /**
   * Whether an echo at this frequency, in cycles a pulse and not folded, is one that a canceller is there to remove: a scanning beam
   * makes the ground swell and fade, so a little of it gets through beside the notch.
   */
  isResidue(frequency: number): boolean {
    const { doppler, recording } = this
    const spread = Math.min(
      ((doppler.taps[0].length - 1) * recording.scanSpread) / recording.schedule.prf,
      WIDEST_RESIDUE,
    )
    // A stagger's notch does not repeat at the PRF.
    const offset = doppler.cycle > 1 ? frequency - doppler.notch : wrapCycles(frequency - doppler.notch)
    return doppler.cancels && Math.abs(offset) < spread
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
