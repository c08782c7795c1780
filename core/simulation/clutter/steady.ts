// Land as ends that stand still see it: each patch keeps its random amplitudes for good, and only the beams move over it.
import type { ElementPosition } from '../../antennas/array'
import { singles, withArena } from '../../kernels/arena'
import { wasm } from '../../kernels/wasm'
import { BYTES_PER_SAMPLE, complex, phasor } from '../../math/complex'
import { remembered } from '../../math/memo'
import { deriveKey } from '../../math/random'
import type { ClutterField, Run } from './field'
import { GAIN_ROW, Lighting } from './lighting'
import { PATCH, PATCH_ROW, Rows } from './patches'
import { CHUNK, type Responses } from './responses'
import { CLUTTER_KINDS, type ClutterSetting } from './setting'
import { shareIn } from './stretches'
import { applyTexture, shapeOf, type Texture } from './texture'

const LAND = CLUTTER_KINDS.indexOf('land')
/** Gaussian draws that the patches read, each from a place of its own. */
const POOL = 2 ** 18
/** A draw's row: twice its delay from the first, twice its bundle, and its amplitude's two parts. */
const DRAW_ROW = 4
/** Bytes of those rows that are kept. */
const MOST_KEPT = 2 ** 25
/** The most complex numbers that are summed at a time, over delays, instants and channels. */
const MOST_SUMS = 2 ** 21

/** The instants (s) at which the beams are worked out, for pulses that leave at `times`. A polynomial joins them. */
function instantsFor({ scanRates }: ClutterSetting, times: readonly number[]): number[] {
  const sorted = [...new Set(times)].sort((a, b) => a - b)
  const [first, last] = [sorted[0], sorted[sorted.length - 1]]
  const beamwidths = Math.hypot(...scanRates) * (last - first)
  if (beamwidths === 0) return [first]
  const count = 4 + Math.floor(3.6 * beamwidths)
  if (count >= sorted.length) return sorted
  // Chebyshev's points, at which a polynomial of any degree keeps close to a smooth curve.
  return Array.from(
    { length: count },
    (_, i) => first + (last - first) * Math.sin((Math.PI * i) / (2 * (count - 1))) ** 2,
  )
}

/** Lagrange's weights of those instants at a time, as complex numbers. */
function weightsAt(instants: readonly number[], time: number): Float32Array {
  const weights = new Float32Array(2 * instants.length)
  const exact = instants.indexOf(time)
  if (exact >= 0) return weights.fill(1, 2 * exact, 2 * exact + 1)
  const last = instants.length - 1
  const terms = instants.map((instant, i) => ((i % 2 ? -1 : 1) * (i === 0 || i === last ? 0.5 : 1)) / (time - instant))
  const sum = terms.reduce((a, b) => a + b)
  for (const [i, term] of terms.entries()) weights[2 * i] = term / sum
  return weights
}

export class SteadyLand {
  private readonly pool: Float32Array
  private readonly draws = new Rows(DRAW_ROW)
  /** The last block's draws by spoke, most of which the next block needs too. */
  private kept = { first: 0, end: 0, draws: new Map<number, Float32Array>() }

  /** `share` is that of the land's power which is steady. */
  constructor(
    private readonly setting: ClutterSetting,
    private readonly field: ClutterField,
    private readonly share: number,
    private readonly elements: readonly ElementPosition[],
  ) {
    this.pool = withArena((arena) => {
      const address = arena.allocate(POOL * BYTES_PER_SAMPLE)
      wasm().kernels.addNoise(address, POOL, 1, ...deriveKey(setting.key, 'land'))
      return singles(address, 2 * POOL).slice()
    })
  }

  /** The frame begins at `start` (s), and no patch is farther than `longest` samples. */
  addTo(responses: Responses, start: number, texture: Texture, longest: number): void {
    const { setting } = this
    const { channels } = responses.block
    if (responses.hearings.length === 0) return
    const instants = instantsFor(
      setting,
      responses.hearings.map(({ time }) => time),
    )
    const lightings = instants.map((instant) => new Lighting(setting, start + instant))
    // A beam that turns by less than its width lights nothing between that it does not light at either end.
    const isBrief = Math.hypot(...setting.scanRates) * (instants[instants.length - 1] - instants[0]) < 1
    const lastHeard = responses.hearings[responses.hearings.length - 1].offset + setting.link.layout.samples
    const stop = Math.min(Math.ceil(longest) + 1, lastHeard)
    const most = Math.max(Math.floor(MOST_SUMS / (channels * instants.length)), CHUNK)
    for (let first = responses.nextHeard(0); first < stop; first = responses.nextHeard(first + most)) {
      const end = Math.min(first + most, stop)
      const length = end - first
      withArena((arena) => {
        const rowBytes = length * BYTES_PER_SAMPLE
        const address = arena.allocate(channels * instants.length * rowBytes)
        const sums = singles(address, 2 * channels * instants.length * length)
        this.sum(sums, lightings, responses, first, end, isBrief)
        const factors = texture.amplitudes(shapeOf(setting, 'land', first, 0), first, end)
        if (factors) for (let at = 0; at < sums.length; at += 2 * length) applyTexture(sums, at, factors)
        const weights = remembered((time) => arena.hold(weightsAt(instants, time)))
        for (let from = responses.nextHeard(first); from < end; from = responses.nextHeard(from + CHUNK)) {
          const to = Math.min(from + CHUNK, end)
          for (const hearing of responses.hearingsOf(from, to)) {
            for (let channel = 0; channel < channels; channel++) {
              const rows = address + channel * instants.length * rowBytes + (from - first) * BYTES_PER_SAMPLE
              responses.add(hearing, channel, rows, rowBytes, weights(hearing.time), instants.length, from, to)
            }
          }
        }
      })
    }
  }

  /** Fills `sums`, laid out (channel, instant, delay), for the delays from `first` up to `end`. */
  private sum(
    sums: Float32Array,
    lightings: readonly Lighting[],
    { block }: Responses,
    first: number,
    end: number,
    isBrief: boolean,
  ): void {
    const elements = this.elements.slice(block.firstChannel, block.firstChannel + block.channels)
    const known = this.kept.first === first && this.kept.end === end ? this.kept.draws : new Map<number, Float32Array>()
    this.kept = { first, end, draws: new Map() }
    let bytes = 0
    const middle = lightings[lightings.length >> 1]
    for (const run of this.field.ground(isBrief ? [lightings[0], lightings[lightings.length - 1]] : lightings)) {
      const values = known.get(run.id) ?? this.drawsOf(run, first, end)
      bytes += values.byteLength
      if (bytes < MOST_KEPT) this.kept.draws.set(run.id, values)
      if (values.length === 0) continue
      const nearby = isBrief ? middle.gainsOf(run.bundles) : undefined
      for (const [instant, lighting] of lightings.entries()) {
        const gains = lighting.gainsOf(run.bundles, nearby)
        for (const [channel, element] of elements.entries()) {
          const weights = this.steer(gains, element)
          const row = 2 * (channel * lightings.length + instant) * (end - first)
          for (let at = 0; at < values.length; at += DRAW_ROW) {
            const to = row + (values[at] | 0)
            const re = weights[values[at + 1] | 0]
            const im = weights[(values[at + 1] | 0) + 1]
            sums[to] += re * values[at + 2] - im * values[at + 3]
            sums[to + 1] += re * values[at + 3] + im * values[at + 2]
          }
        }
      }
    }
  }

  /** Each bundle's complex gain at one element. */
  private steer(gains: Float32Array, [y, z]: ElementPosition): Float32Array {
    const weights = new Float32Array((2 * gains.length) / GAIN_ROW)
    const turn = complex(1)
    for (let at = 0, to = 0; at < gains.length; at += GAIN_ROW, to += 2) {
      if (y !== 0 || z !== 0) phasor((y * gains[at + 1] + z * gains[at + 2]) / this.setting.link.wavelength, turn)
      weights[to] = gains[at] * turn.re
      weights[to + 1] = gains[at] * turn.im
    }
    return weights
  }

  /** A row for each delay of each of a spoke's patches. */
  private drawsOf({ id, patches }: Run, first: number, end: number): Float32Array {
    const { pool, draws } = this
    const [seed] = deriveKey(this.setting.key, id)
    for (let at = 0; at < patches.length; at += PATCH_ROW) {
      if (patches[at + PATCH.kind] !== LAND) continue
      const near = patches[at + PATCH.from]
      const far = patches[at + PATCH.to]
      const power = this.share * patches[at + PATCH.power]
      const place = Math.imul(seed ^ Math.imul(at + 1, 0x85ebca6b), 0x9e3779b1) >>> 14
      const stop = Math.min(Math.floor(far + 0.5) + 1, end)
      for (let delay = Math.max(Math.floor(near + 0.5), first); delay < stop; delay++) {
        const amplitude = Math.sqrt(power * shareIn(near, far, delay, delay + 1))
        const draw = 2 * ((place + delay) & (POOL - 1))
        const row = draws.add()
        const { values } = draws
        values[row] = 2 * (delay - first)
        values[row + 1] = 2 * patches[at + PATCH.bundle]
        values[row + 2] = amplitude * pool[draw]
        values[row + 3] = amplitude * pool[draw + 1]
      }
    }
    return draws.take()
  }
}
