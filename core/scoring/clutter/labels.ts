// Which peaks clutter has made. Like all scoring, this changes no detection.
import { dbToPower } from '../../math/decibels'
import { clamp } from '../../math/scalar'
import type { Peak } from '../../processing/peaks'
import type { Cell } from '../../processing/range-doppler'
import type { ClutterKind } from '../../schema'
import { EchoModel } from '../echo-model'
import type { ExpectedEcho } from '../expected-echoes'
import type { MappedFrame } from '../frame-analysis'
import { type CellClutter, type ExpectedClutter, nearestBeam } from './expected-clutter'
import { isCauseOf } from './spikes'

/** Routes in phase and a fade upwards do not raise a path's power by this factor. */
const MOST_GAIN = 100
/** A peak this many times over the clutter's mean, in a gate of a path as strong, is that path's. */
const OUT_OF_REACH = 1000

/** The whole cell that a peak stands on. */
function cellOf({ chain: { range, doppler }, map }: MappedFrame, { cell, frequency }: Peak): Cell {
  const [first, bin] = [range.onMap(Math.round(cell)), doppler.nearestBin(frequency)]
  const powerIn = (at: Cell): number => map.powers[at.cell * doppler.bins + at.bin]
  // Behind a canceller, a peak's frequency may lie a bin or two from its top on the map.
  const bins = doppler.cancels ? [0, -1, 1, -2, 2] : [0]
  return bins
    .map((step) => ({
      cell: clamp(first, 0, range.count - 1),
      bin: (bin + step + 2 * doppler.bins) % doppler.bins,
    }))
    .reduce((best, at) => (powerIn(at) > powerIn(best) ? at : best))
}

export class ClutterLabels {
  private readonly known = new Map<Peak, Cell & { clutter: CellClutter }>()
  private readonly models = new Map<ExpectedEcho, EchoModel>()
  /** W in a cell. */
  private readonly noise: number

  constructor(
    private readonly mapped: MappedFrame,
    private readonly expected: ExpectedClutter,
  ) {
    this.noise = mapped.map.noise * mapped.map.frame.unit
  }

  /** Whether a peak in an echo's gate is the clutter's all the same, as the echo is under the clutter's mean in that cell. */
  buries(peak: Peak, echo: ExpectedEcho): boolean {
    const { cell, bin, clutter } = this.at(peak)
    if (clutter.power <= this.noise) return false
    const received = dbToPower(echo.path.receivedPowerDbw ?? Number.NEGATIVE_INFINITY)
    if (MOST_GAIN * received < clutter.power) return true
    if (Math.min(received, this.powerOf(peak)) > OUT_OF_REACH * clutter.power) return false
    const { source, chain, expectedEchoes } = this.mapped
    const routes = expectedEchoes.filter(({ path }) => path.target === echo.path.target)
    const model = this.models.get(echo) ?? new EchoModel(source, chain, echo, routes)
    this.models.set(echo, model)
    const surface = model.surface(chain.weightsOf(nearestBeam(chain, peak.steering)), {
      fading: true,
      otherRoutes: true,
    })
    // The model is of the echo's main place alone.
    const isThere = Math.abs(chain.range.distance(echo.peakCell, cell)) < chain.response.reach
    const copy = Math.round(echo.peakCell + chain.range.distance(echo.peakCell, cell))
    return (isThere ? surface.amplitudeIn(copy, bin) ** 2 : received) < clutter.power
  }

  /** For a peak that no path explains. Null if noise made it. */
  kindOf(peak: Peak): ClutterKind | null {
    const { clutter } = this.at(peak)
    return isCauseOf(this.powerOf(peak), clutter, this.noise) ? clutter.strongest : null
  }

  private powerOf(peak: Peak): number {
    return peak.cellAmplitude ** 2 * this.mapped.map.frame.unit
  }

  private at(peak: Peak): Cell & { clutter: CellClutter } {
    let found = this.known.get(peak)
    if (!found) {
      const { cell, bin } = cellOf(this.mapped, peak)
      found = { cell, bin, clutter: this.expected.at(cell, bin, nearestBeam(this.mapped.chain, peak.steering)) }
      this.known.set(peak, found)
    }
    return found
  }
}
