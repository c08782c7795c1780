// Clutter that is drawn anew in each frame: sea, rain, leaves in the wind, and all that a moving radar sees.
// Its patches are gathered by delay, Doppler shift and direction first, so the cost follows the samples and not the patches.
import type { ElementPosition } from '../../antennas/array'
import { singles, withArena } from '../../kernels/arena'
import { wasm } from '../../kernels/wasm'
import { BYTES_PER_SAMPLE, complex, phasor } from '../../math/complex'
import { remembered } from '../../math/memo'
import { deriveKey, type RandomKey } from '../../math/random'
import type { ClutterKind } from '../../schema'
import { DopplerLines } from './lines'
import { CHUNK, CHUNK_BYTES, type Responses } from './responses'
import { RETURN } from './returns'
import type { ClutterSetting } from './setting'
import type { Site } from './site'
import type { SpectrumPart } from './spectrum'
import { Stretches, shareIn } from './stretches'
import { applyTexture, shapeOf, type Texture } from './texture'

/** Directions are told apart in steps of this share of the receiving array's beamwidth. */
const SLOT = 0.25
/** Of a stretch's power. A weaker tone is left out. */
const WEAKEST = 1e-12
/** Samples. A longer stretch is far past any hills. */
const LONGEST_RELIEF = 2 ** 16

/** One line from one direction: √W in a sample, and the y and z of that direction in the mounting frame. */
type Tone = { line: number; amplitude: number; y: number; z: number }

/** A stretch's tones by rising line, its K distribution's shape, and over terrain the factor on each sample's amplitude. */
type Mixture = { tones: Tone[]; shape: number; relief?: Float32Array }

export class DiffuseClutter {
  readonly lines: DopplerLines
  readonly stretches: Stretches
  /** Slots in a unit of each direction cosine. */
  private readonly slots: number[]
  /** Numbers gathered for each bin: its power, and for an array that times y and times z. */
  private readonly width: number
  private readonly spare: Float64Array[] = []
  /** The means that the samples are drawn about. The budget predicts from them too. */
  readonly mixtures: (stretch: number) => Mixture

  /** `elements` are all of the receiver's. */
  constructor(
    private readonly setting: ClutterSetting,
    private readonly kind: ClutterKind,
    site: Site,
    private readonly returns: Float32Array,
    parts: readonly SpectrumPart[],
    private readonly elements: readonly ElementPosition[],
  ) {
    this.lines = new DopplerLines(returns, parts, setting.link.schedule)
    // Where neither Doppler nor an array tells bearings apart, the hills change only the power, which the relief then gives.
    this.stretches = new Stretches(setting, site, returns, kind !== 'rain' && (!setting.isStill || elements.length > 1))
    const spanOf = (axis: number): number =>
      2 * elements.reduce((most, element) => Math.max(most, Math.abs(element[axis])), 0)
    this.slots = [0, 1].map((axis) => spanOf(axis) / setting.link.wavelength / SLOT)
    this.width = elements.length > 1 ? 3 : 1
    this.mixtures = remembered((stretch) => this.gather(stretch))
  }

  /** `key` is the frame's. */
  addTo(responses: Responses, key: RandomKey, texture: Texture): void {
    const { edges } = this.stretches
    const turns = remembered((time) => {
      const { first, step, count } = this.lines
      const row = new Float32Array(2 * count)
      const turn = complex()
      for (let line = 0; line < count; line++) {
        phasor((first + line * step) * time, turn)
        row[2 * line] = turn.re
        row[2 * line + 1] = turn.im
      }
      return row
    })
    for (let stretch = 0; stretch < edges.length - 1; stretch++) {
      if (responses.nextHeard(edges[stretch]) >= edges[stretch + 1]) continue
      const mixture = this.mixtures(stretch)
      if (mixture.tones.length > 0)
        this.mix(
          responses,
          mixture,
          [edges[stretch], edges[stretch + 1]],
          deriveKey(key, this.kind, stretch),
          texture,
          turns,
        )
    }
  }

  private gather(stretch: number): Mixture {
    const { returns, lines, width, slots } = this
    const [first, end] = this.stretches.edges.slice(stretch, stretch + 2)
    const { bins } = lines
    const perHertz = bins / (lines.count * lines.step)
    const gathered = new Map<number, Float64Array>()
    let [total, grazing] = [0, 0]
    // Land that still ends see has no shift, which is a line's own.
    const isAtRest = this.kind === 'land' && this.setting.isStill && width === 1
    const rest = Math.round(lines.binOf(0)) % bins
    for (const at of this.stretches.rowsOf(stretch)) {
      const power = returns[at + RETURN.power] * shareIn(returns[at + RETURN.from], returns[at + RETURN.to], first, end)
      const y = returns[at + RETURN.arrival]
      const z = returns[at + RETURN.arrival + 1]
      const slot = width > 1 ? Math.floor((y + 1) * slots[0]) + 2 ** 20 * Math.floor((z + 1) * slots[1]) : 0
      let sums = gathered.get(slot)
      if (!sums) {
        sums = this.spare.pop()?.fill(0) ?? new Float64Array(bins * width)
        gathered.set(slot, sums)
      }
      total += power
      grazing += power * returns[at + RETURN.grazing]
      if (isAtRest) {
        sums[rest] += power
        continue
      }
      // The patch is a row of points, at most a bin apart, and each is shared between its two bins.
      const extent = Math.min(returns[at + RETURN.width] * perHertz, bins)
      const points = Math.max(Math.ceil(extent), 1)
      const step = extent / points
      let position = lines.binOf(returns[at + RETURN.doppler] - (extent - step) / (2 * perHertz))
      for (let point = 0; point < points; point++, position += step) {
        if (position >= bins) position -= bins
        const bin = position | 0
        const upper = (power * (position - bin)) / points
        const lower = power / points - upper
        const low = bin * width
        const high = bin + 1 < bins ? low + width : 0
        sums[low] += lower
        sums[high] += upper
        if (width === 1) continue
        sums[low + 1] += lower * y
        sums[low + 2] += lower * z
        sums[high + 1] += upper * y
        sums[high + 2] += upper * z
      }
    }
    const tones: Tone[] = []
    const powers = new Float64Array(lines.count * width)
    for (const sums of gathered.values()) {
      lines.spread(sums, powers.fill(0), width)
      this.spare.push(sums)
      for (let line = 0; line < lines.count; line++) {
        const power = powers[line * width]
        if (!(power > WEAKEST * total)) continue
        const [y, z] = width > 1 ? [powers[line * width + 1] / power, powers[line * width + 2] / power] : [0, 0]
        tones.push({ line, amplitude: Math.sqrt(power / (end - first)), y, z })
      }
    }
    const shape =
      total > 0 ? shapeOf(this.setting, this.kind, (first + end) / 2, Math.min(grazing / total, 1)) : Infinity
    return { tones: tones.sort((a, b) => a.line - b.line), shape, relief: this.reliefOf(stretch, total) }
  }

  private reliefOf(stretch: number, total: number): Float32Array | undefined {
    const { returns } = this
    const [first, end] = this.stretches.edges.slice(stretch, stretch + 2)
    if (!this.setting.medium.earth.terrain || end - first === 1 || end - first > LONGEST_RELIEF) return undefined
    const shares = new Float32Array(end - first)
    for (const at of this.stretches.rowsOf(stretch)) {
      const from = returns[at + RETURN.from]
      const to = returns[at + RETURN.to]
      const share = (returns[at + RETURN.power] * shares.length) / total
      const stop = Math.min(Math.floor(to + 0.5) + 1, end)
      for (let n = Math.max(Math.floor(from + 0.5), first); n < stop; n++)
        shares[n - first] += share * shareIn(from, to, n, n + 1)
    }
    return shares.map(Math.sqrt)
  }

  /** Draws each tone's amplitudes, sums the tones of each line at each channel, and then the lines at each pulse. */
  private mix(
    responses: Responses,
    { tones, shape, relief }: Mixture,
    [start, stop]: readonly [number, number],
    key: RandomKey,
    texture: Texture,
    turns: (time: number) => Float32Array,
  ): void {
    const { kernels } = wasm()
    const { firstChannel, channels } = responses.block
    const firsts = tones.flatMap(({ line }, i) => (line === tones[i - 1]?.line ? [] : i))
    const used = firsts.map((i) => tones[i].line)
    const isArray = this.width > 1
    withArena((arena) => {
      const draws = arena.allocate(tones.length * CHUNK_BYTES)
      const rows = isArray ? arena.allocate(used.length * CHUNK_BYTES) : draws
      const steering = isArray ? arena.hold(this.steer(tones, firstChannel, channels)) : 0
      const weightsAt = remembered((time) => {
        const [all, address] = [turns(time), arena.allocate(used.length * BYTES_PER_SAMPLE)]
        const weights = singles(address, 2 * used.length)
        for (let i = 0; i < used.length; i++) {
          // With one channel a line is one tone, whose amplitude can go here.
          const amplitude = isArray ? 1 : tones[i].amplitude
          weights[2 * i] = amplitude * all[2 * used[i]]
          weights[2 * i + 1] = amplitude * all[2 * used[i] + 1]
        }
        return address
      })
      // Chunks count from the stretch's start, so that their draws do not depend on the block.
      const chunkOf = (delay: number): number =>
        start + CHUNK * Math.floor((responses.nextHeard(delay) - start) / CHUNK)
      for (let first = chunkOf(start); first < stop; first = chunkOf(first + CHUNK)) {
        const end = Math.min(first + CHUNK, stop)
        const rowBytes = Math.min(CHUNK_BYTES, 4 * Math.ceil((end - first) / 4 + 1) * BYTES_PER_SAMPLE)
        const samples = singles(draws, (tones.length * rowBytes) / 4).fill(0)
        kernels.addNoise(draws, samples.length / 2, 1, ...deriveKey(key, (first - start) / CHUNK))
        const spikes = texture.amplitudes(shape, first, end)
        const hills = relief?.subarray(first - start, end - start)
        const factors = spikes && hills ? spikes.map((factor, n) => factor * hills[n]) : (spikes ?? hills)
        if (factors)
          for (let tone = 0; tone < tones.length; tone++) applyTexture(samples, (tone * rowBytes) / 4, factors)
        const hearings = responses.hearingsOf(first, end)
        for (let channel = 0; channel < channels; channel++) {
          for (let i = 0; isArray && i < used.length; i++) {
            const weights = steering + (channel * tones.length + firsts[i]) * BYTES_PER_SAMPLE
            const count = (firsts[i + 1] ?? tones.length) - firsts[i]
            kernels.weightedSum(
              rows + i * rowBytes,
              draws + firsts[i] * rowBytes,
              rowBytes,
              weights,
              count,
              end - first,
            )
          }
          for (const hearing of hearings)
            responses.add(hearing, channel, rows, rowBytes, weightsAt(hearing.time), used.length, first, end)
        }
      }
    })
  }

  /** Each tone's amplitude and phase at each of a block's channels. */
  private steer(tones: readonly Tone[], firstChannel: number, channels: number): Float32Array {
    const weights = new Float32Array(2 * channels * tones.length)
    const turn = complex()
    let at = 0
    for (const [across, up] of this.elements.slice(firstChannel, firstChannel + channels)) {
      for (const { amplitude, y, z } of tones) {
        phasor((across * y + up * z) / this.setting.link.wavelength, turn)
        weights[at++] = amplitude * turn.re
        weights[at++] = amplitude * turn.im
      }
    }
    return weights
  }
}
