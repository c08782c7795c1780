import { create } from 'zustand'
import type { Fluctuation } from '../../core/schema'
import { platformOf, useDocument } from '../document'

/** As a scan passes each point, as they point at the clock's time, or both turned to each point. */
export type Beams = 'scan' | 'instant' | 'aimed'

/** What is left out follows the scenario. */
export type CoverageSettings = {
  quantity: 'snr' | 'probability'
  slice: 'horizontal' | 'vertical'
  rcsDbsm: number
  fluctuation: Fluctuation
  gated: boolean
  beams?: Beams
  /** m */
  height?: number
  reach?: number
  /** Degrees. */
  azimuth?: number
  /** dB, at the two ends of the colour bar. */
  lowestDb: number
  highestDb: number
  /** The target that was selected last, which the slice passes through. */
  through?: string
}

export const DEFAULT_COVERAGE: CoverageSettings = {
  quantity: 'snr',
  slice: 'horizontal',
  rcsDbsm: 0,
  fluctuation: 'none',
  gated: false,
  lowestDb: 0,
  highestDb: 60,
}

export const useCoverageSettings = create<CoverageSettings>(() => DEFAULT_COVERAGE)

useDocument.subscribe(({ opened, scenario, selection }, before) => {
  const item = selection.at(-1)
  const platform = item && selection !== before.selection ? platformOf(scenario, item) : undefined
  if (opened !== before.opened) useCoverageSettings.setState(DEFAULT_COVERAGE, true)
  else if (platform?.target && platform.sensors.length === 0) useCoverageSettings.setState({ through: platform.id })
})
