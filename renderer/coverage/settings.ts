import { create } from 'zustand'
import type { CoverageView } from '../../core/coverage/request'
import type { Fluctuation } from '../../core/schema'
import { platformOf, useDocument } from '../document'
import type { Option } from '../ui'

/** As a scan passes each point, as they point at the clock's time, or both turned to each point. */
export type Beams = 'scan' | 'instant' | 'aimed'

export type Quantity = CoverageView['quantity']

export const DETECTION: Option<'snr' | 'probability'>[] = [
  { value: 'snr', label: 'SNR' },
  { value: 'probability', label: 'Pd' },
]

/** What is left out follows the scenario. */
export type CoverageSettings = {
  quantity: Quantity
  /** All links, and not only the chosen one. */
  together: boolean
  /** Over terrain, whether heights are from the ground and not from the sea. */
  aboveGround: boolean
  slice: 'horizontal' | 'vertical'
  rcsDbsm: number
  fluctuation: Fluctuation
  gated: boolean
  /** Whether the scenario's clutter is counted, and the target's speed towards the link (m/s) if so. */
  inClutter: boolean
  speed: number
  beams?: Beams
  /** m */
  height?: number
  reach?: number
  /** m: where the colours of the lowest height in sight end, and where the range-height chart does. */
  ceiling?: number
  top?: number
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
  together: false,
  aboveGround: true,
  slice: 'horizontal',
  rcsDbsm: 0,
  fluctuation: 'none',
  gated: false,
  inClutter: false,
  speed: 30,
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
