// Which patches the clutter in one cell comes from.
import { remembered } from '../../math/memo'
import type { Steering } from '../../processing/beams'
import type { ClutterKind } from '../../schema'
import { RETURN, RETURN_ROW } from '../../simulation/clutter/returns'
import type { ExpectedClutter } from './expected-clutter'
import { beamGainOf, dotOf, spectrumAt } from './layers'

/** A patch's row starts `at` in the `returns` of its kind. It adds `power` (W) to the cell, from a `delay` in samples. */
export type Source = { kind: ClutterKind; returns: Float32Array; at: number; power: number; delay: number }

/** The most points at which a patch's span of Doppler shifts is read. */
const MOST_POINTS = 16

/** Strongest first. */
export function sourcesOf(expected: ExpectedClutter, cell: number, bin: number, beam: Steering | undefined): Source[] {
  const { chain, folds, layers } = expected
  const { firstLag, pulseLength } = chain.range
  const beamGain = beamGainOf(chain.recording.array, beam)
  const rangeGain = expected.rangeGainOf(cell)
  const delays = folds.map(({ offset }) => cell + firstLag + offset)
  const sources: Source[] = []
  for (const [i, { kind, lines }] of layers.entries()) {
    const returns = expected.source.returnsIn(expected.frame)[kind]
    const spectra = remembered((at) => spectrumAt(lines, at))
    const gains = expected.passbandOf(bin)[i].map((gains) => remembered((at) => dotOf(spectra(at), gains)))
    for (let at = 0, fold = 0; at < returns.length; at += RETURN_ROW) {
      // Sample n has the delays from n − ½ to n + ½.
      const from = returns[at + RETURN.from] + 0.5
      const to = Math.max(returns[at + RETURN.to] + 0.5, from + 1e-3)
      while (fold > 0 && delays[fold - 1] + pulseLength > from) fold--
      for (; fold < delays.length && delays[fold] - pulseLength < to; fold++) {
        const inRange = rangeGain(from - delays[fold], to - delays[fold]) / (to - from)
        if (!(inRange > 0)) continue
        const width = returns[at + RETURN.width]
        const points = Math.min(Math.ceil(width / lines.step) || 1, MOST_POINTS)
        let inDoppler = 0
        for (let point = 0; point < points; point++) {
          const shift = returns[at + RETURN.doppler] + width * ((point + 0.5) / points - 0.5)
          inDoppler += gains[fold](Math.round(lines.binOf(shift)) % lines.bins) / points
        }
        const inBeam = beamGain(returns[at + RETURN.arrival], returns[at + RETURN.arrival + 1])
        const power = returns[at + RETURN.power] * inRange * inDoppler * inBeam
        if (power > 0) sources.push({ kind, returns, at, power, delay: delays[fold] })
      }
    }
  }
  return sources.sort((a, b) => b.power - a.power)
}

/** The first of them that hold this share of the power, and no more than `most`. */
export function strongestOf(sources: readonly Source[], share: number, most: number): Source[] {
  let left = share * sources.reduce((sum, { power }) => sum + power, 0)
  const last = sources.findIndex(({ power }) => {
    left -= power
    return left <= 0
  })
  return sources.slice(0, Math.min(last < 0 ? most : last + 1, most))
}
