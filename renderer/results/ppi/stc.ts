// Sensitivity time control (STC): the gain is turned down at short range, where clutter would saturate the screen.
import { create } from 'zustand'
import type { Axis, Grid } from '../../../core/scoring/results'
import { useDocument } from '../../document'

/** The gain rises as range to this `power` until `reach` (m), which is half the PPI's range if not given. 0 is off. */
export type Stc = { power: number; reach?: number }

export const useStc = create<Stc>(() => ({ power: 0 }))

export function reachOf({ reach }: Stc, ranges: Axis): number {
  return reach ?? Number(((ranges.first + ranges.step * ranges.count) / 2).toPrecision(2))
}

/** dB taken off at each range. */
export function attenuationOf(stc: Stc, ranges: Axis): Float32Array {
  const reach = reachOf(stc, ranges)
  return Float32Array.from({ length: ranges.count }, (_, i) => {
    const range = Math.max(ranges.first + i * ranges.step, ranges.step / 2)
    return 10 * stc.power * Math.max(Math.log10(reach / range), 0)
  })
}

export function attenuated(grid: Grid, attenuation: Float32Array): Grid {
  return { ...grid, values: grid.values.map((level, at) => level - attenuation[at % grid.x.count]) }
}

useDocument.subscribe(({ opened }, before) => {
  if (opened !== before.opened) useStc.setState({ power: 0 }, true)
})
