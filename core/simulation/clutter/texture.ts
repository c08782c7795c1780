// What makes clutter spiky: a gamma factor on the mean power of each resolution cell (clutter.md, "Spikes").
import { directionOf } from '../../geometry/angles'
import { toParent } from '../../geometry/axes'
import { mountedState } from '../../geometry/mount'
import type { Signal } from '../../math/complex'
import { DEGREE } from '../../math/constants'
import { Correlator } from '../../math/correlator'
import { deriveKey, gammaDraw, type RandomKey, uniform } from '../../math/random'
import { modulo } from '../../math/scalar'
import { wardShape } from '../../propagation/reflectivity'
import { linkFigures } from '../../scenario/figures'
import type { ClutterKind } from '../../schema'
import { pulseOf } from '../../waveforms/pulse'
import type { ClutterSetting } from './setting'

/** Resolution cells in range that share one factor. */
const CELLS = 4
/** s for which a factor lasts on the sea. */
const SEA_SECONDS = 3
/** Past this ν, the factor would be within 1% of 1. */
const SMOOTHEST = 1e4

/** The K distribution's ν in a cell at `delay` samples and a grazing angle of this sine. Infinite for Rayleigh clutter. */
export function shapeOf(setting: ClutterSetting, kind: ClutterKind, delay: number, grazing: number): number {
  const { clutter, beams, link, medium, samplesPerMetre } = setting
  const given = kind === 'rain' ? undefined : clutter[kind]?.shape
  if (given !== undefined || kind !== 'sea') return given ?? Number.POSITIVE_INFINITY
  const across = (Math.min(beams[0].azimuth, beams[1].azimuth) * delay) / (2 * samplesPerMetre)
  const along = linkFigures(link).rangeResolution / Math.sqrt(Math.max(1 - grazing * grazing, 0.01))
  return Math.max(wardShape(Math.asin(grazing) / DEGREE, across * along, medium.horizontal), 0.1)
}

const keptVariances = new WeakMap<ClutterSetting, number>()

/** A compressed pulse straddles the ends of a row of `length` samples, and so averages factors. This much of their variance is left. */
function keptVariance(pulse: Signal, length: number): number {
  const { re, im } = new Correlator(pulse, 2 * pulse.re.length).correlate(pulse)
  const powers = re.map((value, n) => value * value + im[n] * im[n])
  let together = 0
  for (let lag = Math.max(1 - length, -powers.length / 2); lag < Math.min(length, powers.length / 2); lag++) {
    const overlap = powers.reduce((sum, power, n) => sum + power * powers[(n + lag) & (powers.length - 1)], 0)
    together += overlap * (1 - Math.abs(lag) / length)
  }
  return together / powers.reduce((sum, power) => sum + power) ** 2
}

export class Texture {
  private readonly key: RandomKey
  /** Samples that share a factor. */
  private readonly length: number

  /** At `time` (s). The factors belong to the beamwidth of azimuth that the narrower beam then points into. */
  constructor(
    private readonly setting: ClutterSetting,
    private readonly kind: ClutterKind,
    private readonly time: number,
  ) {
    const { model, beams, link, samplesPerMetre } = setting
    const [{ trajectory, mount }, { pointing, azimuth }] =
      beams[0].azimuth <= beams[1].azimuth ? [model.transmitter, beams[0]] : [model.receiver, beams[1]]
    const [east, north] = toParent(mountedState(trajectory.at(time), mount, time).axes, directionOf(pointing))
    // The offset keeps round bearings away from the edge between two cells.
    const sector = Math.floor(modulo(Math.atan2(north, east) + 0.37 * azimuth, 2 * Math.PI) / azimuth)
    this.key = deriveKey(setting.key, 'texture', kind, sector)
    this.length = Math.max(Math.round(CELLS * 2 * linkFigures(link).rangeResolution * samplesPerMetre), CELLS)
  }

  /** The factors on the amplitudes of samples `first` up to `end`, for a shape ν. Undefined where they are all 1. */
  amplitudes(shape: number, first: number, end: number): Float32Array | undefined {
    if (shape > SMOOTHEST) return undefined
    const factors = new Float32Array(end - first)
    const kept = keptVariances.get(this.setting) ?? keptVariance(pulseOf(this.setting.link.waveform), this.length)
    keptVariances.set(this.setting, kept)
    const drawn = kept * shape
    for (let row = Math.floor(first / this.length); row * this.length < end; row++) {
      let key = deriveKey(this.key, row >>> 0)
      // Each row has its own moment at which to change.
      if (this.kind === 'sea') key = deriveKey(key, Math.floor(this.time / SEA_SECONDS + uniform(key)) >>> 0)
      const from = row * this.length - first
      factors.fill(Math.sqrt(gammaDraw(drawn, key) / drawn), Math.max(from, 0), from + this.length)
    }
    return factors
  }
}

/** Multiplies complex samples, I then Q, by real factors. */
export function applyTexture(samples: Float32Array, at: number, factors: Float32Array): void {
  for (let n = 0; n < factors.length; n++) {
    samples[at + 2 * n] *= factors[n]
    samples[at + 2 * n + 1] *= factors[n]
  }
}
