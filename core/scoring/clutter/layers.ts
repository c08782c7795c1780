// A frame's mean clutter by delay and Doppler shift, as one beam hears it.
import { dirichlet } from '../../antennas/array'
import { intervalOf } from '../../math/grid'
import { remembered } from '../../math/memo'
import type { Steering } from '../../processing/beams'
import type { ArrayShape } from '../../processing/recording'
import type { ClutterKind } from '../../schema'
import type { LinkClutter } from '../../simulation/clutter'
import type { DiffuseClutter } from '../../simulation/clutter/diffuse'
import { DopplerLines } from '../../simulation/clutter/lines'
import { RETURN, RETURN_ROW } from '../../simulation/clutter/returns'
import { CLUTTER_KINDS } from '../../simulation/clutter/setting'
import { spectrumOf } from '../../simulation/clutter/spectrum'
import { shareIn } from '../../simulation/clutter/stretches'
import { shapeOf } from '../../simulation/clutter/texture'
import type { RangeGain } from './folds'

/** A beam's power gain towards the direction with this y and z in the mounting frame. */
export type BeamGain = (y: number, z: number) => number

/** A cell as one fold fills it: its own `delay` and its `reach` to each side, in samples, and its gains. */
export type Probe = { delay: number; reach: number; rangeGain: RangeGain; lineGains: Float64Array }

/** W, and the same with each part divided by its K distribution's shape. */
export type Sum = { power: number; spiky: number }

/** One kind's steady part, or the rest of it. */
export type Layer = {
  kind: ClutterKind
  lines: DopplerLines
  heardBy(beamGain: BeamGain): (probe: Probe, sum: Sum) => void
}

/** With no beam, one element is used. */
export function beamGainOf({ columns, rows, spacing }: ArrayShape, beam: Steering | undefined): BeamGain {
  if (!beam) return () => 1
  return (y, z) =>
    ((dirichlet(columns, spacing[0] * y - beam[0]) * dirichlet(rows, spacing[1] * z - beam[1])) / (columns * rows)) ** 2
}

export function dotOf(a: Float64Array, b: Float64Array): number {
  let sum = 0
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i]
  return sum
}

/** The lines' shares of a patch whose shift is in one of their bins. */
export function spectrumAt(lines: DopplerLines, bin: number): Float64Array {
  const shares = new Float64Array(lines.count)
  lines.spread(new Float64Array(lines.bins).fill(1, bin, bin + 1), shares, 1)
  return shares
}

/** The sum of `powers`, which are for the delays from `first` on, each by the cell's gain for it. */
function gainOver(powers: Float32Array | Float64Array, first: number, { delay, reach, rangeGain }: Probe): number {
  let sum = 0
  for (let n = Math.max(delay - reach, first); n <= Math.min(delay + reach, first + powers.length - 1); n++)
    if (powers[n - first] > 0) sum += powers[n - first] * rangeGain(n - delay, n + 1 - delay)
  return sum
}

function diffuseLayer(kind: ClutterKind, { lines, stretches: { edges }, mixtures }: DiffuseClutter): Layer {
  const reliefs = remembered((stretch) => mixtures(stretch).relief?.map((factor) => factor * factor) ?? null)
  return {
    kind,
    lines,
    heardBy(beamGain) {
      const spectra = remembered((stretch) => {
        const powers = new Float64Array(lines.count)
        for (const { line, amplitude, y, z } of mixtures(stretch).tones) powers[line] += amplitude ** 2 * beamGain(y, z)
        return powers
      })
      return (probe, sum) => {
        const { delay, reach, rangeGain } = probe
        for (let at = intervalOf(edges, delay - reach); at < edges.length - 1 && edges[at] <= delay + reach; at++) {
          const even = rangeGain(edges[at] - delay, edges[at + 1] - delay)
          if (!(even > 0)) continue
          const relief = reliefs(at)
          const power = (relief ? gainOver(relief, edges[at], probe) : even) * dotOf(spectra(at), probe.lineGains)
          sum.power += power
          sum.spiky += power / mixtures(at).shape
        }
      }
    },
  }
}

/** W in each sample of delay. */
function profileOf(returns: Float32Array, beamGain: BeamGain, length: number): Float64Array {
  const [ends, steps] = [new Float64Array(length + 1), new Float64Array(length + 1)]
  for (let at = 0; at < returns.length; at += RETURN_ROW) {
    const from = returns[at + RETURN.from]
    const to = returns[at + RETURN.to]
    const first = Math.floor(from + 0.5)
    const last = Math.min(Math.floor(to + 0.5), length)
    if (first >= length) continue
    const power = returns[at + RETURN.power] * beamGain(returns[at + RETURN.arrival], returns[at + RETURN.arrival + 1])
    ends[first] += power * shareIn(from, to, first, first + 1)
    if (last === first) continue
    ends[last] += power * shareIn(from, to, last, last + 1)
    steps[last - 1] += power / (to - from)
    steps[first] -= power / (to - from)
  }
  // It is summed from afar, so that the strong clutter nearby leaves no rounding errors in the weak.
  for (let n = length, level = 0; n >= 0; n--) {
    level += steps[n]
    ends[n] += Math.max(level, 0)
  }
  return ends
}

/** Steady land has sharp edges in range, and the same spectrum everywhere. */
function steadyLayer(clutter: LinkClutter, frame: number, length: number): Layer | undefined {
  const { setting } = clutter
  const { steady } = spectrumOf(setting, 'land')
  const returns = steady.share > 0 ? clutter.returnsIn(frame).land : undefined
  if (!returns?.length) return undefined
  const lines = new DopplerLines(returns.subarray(0, RETURN_ROW), [steady], setting.link.schedule)
  const spectrum = spectrumAt(lines, Math.round(lines.binOf(0)) % lines.bins)
  const shape = shapeOf(setting, 'land', 0, 0)
  return {
    kind: 'land',
    lines,
    heardBy(beamGain) {
      const profile = profileOf(returns, beamGain, length)
      return (probe, sum) => {
        const power = gainOver(profile, 0, probe) * dotOf(spectrum, probe.lineGains)
        sum.power += power
        sum.spiky += power / shape
      }
    },
  }
}

/** No delay of `length` samples or more is asked for. */
export function layersOf(clutter: LinkClutter, frame: number, length: number): Layer[] {
  return CLUTTER_KINDS.filter((kind) => clutter.setting.clutter[kind])
    .flatMap((kind) => {
      const diffuse = clutter.diffuseIn(frame, kind)
      return [kind === 'land' ? steadyLayer(clutter, frame, length) : undefined, diffuse && diffuseLayer(kind, diffuse)]
    })
    .filter((layer) => layer !== undefined)
}
