// What processing gives. As in `scenario/figures`, a range is half the path length, on a bistatic link too.
import type { AzEl } from '../geometry/angles'
import type { Notch } from '../processing/notch'
import type { ClutterKind } from '../schema'
import type { Route } from '../simulation/path-id'

/** A peak of the range-Doppler map, as measured, so folded. */
export type Reading = {
  /** s, from the latest pulse. */
  delay: number
  /** m, on the maps' axis, which counts from the window's own pulse. */
  range: number
  /** Hz, within ±prf/2. It is 0 for a frame of one pulse. */
  dopplerShift: number
  /** At the peak, between cells. */
  snrDb: number
  /** In the strongest cell, which is what the threshold sees. */
  cellSnrDb: number
  /** Of an echo at one element that would make this peak if it lost nothing. */
  powerDbw: number
}

export type Detection = Reading & {
  link: string
  frame: number
  /** The platform whose echo it is. Null for a false alarm, and for the direct path. */
  target: string | null
  /** Null for a false alarm. */
  route: Route | null
  /** In the mounting frame. Null unless an array searches every direction; 0 along an axis with one element. */
  angleOfArrival: AzEl | null
  /** Measured less true, at the middle of the frame and after folding: s, m and Hz. Null for a false alarm. */
  delayError: number | null
  rangeError: number | null
  dopplerError: number | null
  /** The kind of clutter that caused a false alarm. Null for one that noise caused, and for a true path. */
  clutter: ClutterKind | null
}

/** Where a true path lands on the maps, at the middle of the frame. */
export type TruthMark = {
  target: string | null
  route: Route
  /** m and Hz, after folding and with a chirp's coupling. */
  range: number
  dopplerShift: number
  angleOfArrival: AzEl
  receivedPowerDbw: number | null
  /** Whether any of it is in the I/Q. */
  recorded: boolean
  detected: boolean
}

/** A target's strongest recorded path in one frame of a history. */
export type Sighting = {
  target: string
  route: Route
  frame: number
  /** m, after folding. */
  range: number
  /** Degrees from east towards north, as the scanning antenna sees it. */
  azimuth: number
  receivedPowerDbw: number
}

export type BudgetTermId =
  | 'power'
  | 'transmitLoss'
  | 'transmitGain'
  | 'spreading'
  | 'gas'
  | 'fog'
  | 'rain'
  | 'diffraction'
  | 'ground'
  | 'divergence'
  | 'roughness'
  | 'rcs'
  | 'polarization'
  | 'receiveGain'
  | 'receiveLoss'
  | 'otherRoutes'
  | 'decorrelation'
  | 'fluctuation'
  | 'noise'
  | 'compression'
  | 'integration'
  | 'array'
  | 'rangeWindow'
  | 'dopplerWindow'
  | 'eclipsing'
  | 'folding'
  | 'stagger'
  | 'canceller'
  | 'motion'
  | 'straddling'

export type BudgetTerm = {
  id: BudgetTermId
  label: string
  /** Signed, as it adds to the sum; the first is in dBW. Null where it leaves nothing of the echo. */
  db: number | null
  /** What it came from, such as "at 12.0° azimuth, 3.1° elevation". It may be empty. */
  detail: string
}

/** Null where there is nothing to predict, or the I/Q does not show it. */
export type Compared = { predicted: number | null; measured: number | null }

/** The clutter in an echo's cell. Powers are means, at one element. */
export type ClutterBudget = {
  noiseDbw: number
  /** Of all kinds. It is measured only where it stands out of the noise. */
  powerDbw: Compared
  /** Predicted, for each kind that the scenario has. */
  kinds: { kind: ClutterKind; powerDbw: number | null }[]
  withNoiseDbw: Compared
  /** The ratio of signal to clutter and noise. It is measured only where the echo stands out of them. */
  scnrDb: Compared
  /** The pulse canceller's, at the echo's range. Null with no canceller, or no clutter there. */
  improvementDb: Compared | null
  /** How many cells beside the echo the clutter is measured in. */
  cells: number
  /** The K distribution's ν. Null for Rayleigh clutter. */
  shape: number | null
  /** The SNR that the CFAR should ask for there, in a typical frame. */
  thresholdDb: number
}

/** Why one echo is what it is. */
export type Budget = {
  target: string | null
  route: Route
  /** In the order of the waterfall. They sum to `predicted.cellSnrDb`. Terms that cannot apply are left out. */
  terms: BudgetTerm[]
  /** s and Hz, at the middle of the frame, before folding. */
  trueDelay: number
  trueDopplerShift: number
  /** s, by which the Doppler shift moves a chirp's peak. `predicted.delay` includes it. */
  couplingDelay: number
  /** How many pulse intervals and PRFs folding takes off. */
  rangeFolds: number
  dopplerFolds: number
  /** Null when nothing of the echo is recorded. */
  predicted: Reading | null
  /** The range cell and Doppler bin of the whole map where it lands, counted from 0. */
  cell: { range: number; doppler: number } | null
  /** In the I/Q where it should land, whether or not it crosses the threshold. */
  measured: Reading | null
  /**
   * The mean SNR in that cell, over the target's fluctuation, and the same from the I/Q. An echo that changes from pulse to
   * pulse is in every Doppler bin, so it is measured over them all. Null when nothing of the echo is recorded.
   */
  meanSnrDb: { predicted: number; measured: number | null } | null
  /** The SNR that the CFAR asks for in that cell, in this frame. */
  thresholdDb: number | null
  /** In noise and clutter, over the target's fluctuation, and with the CFAR's loss. */
  detectionProbability: number
  /** The further SNR that the CFAR needs over a threshold set from known noise. */
  cfarLossDb: number
  detected: boolean
  /** When it is not detected: one sentence, and under clutter another on what would help. */
  cause: string | null
  /** Whether `detectionProbability` is only an estimate: in clutter, or for an echo that changes from pulse to pulse. */
  isEstimate: boolean
  /** Null if the scenario has no clutter, or nothing of the echo is recorded. */
  clutter: ClutterBudget | null
}

/** Point i of `count` is at first + i·step. A thinned point stands at the middle of the cells that it covers. */
export type Axis = { first: number; step: number; count: number }

/** `values` is laid out [y][x]. NaN marks a place with no data. */
export type Grid = { x: Axis; y: Axis; values: Float32Array }

/** Points that were picked from a longer line, each at its own x, in rising order. */
export type Line = { x: Float32Array; y: Float32Array }

/** What holds for every view of a frame. */
export type FrameInfo = {
  link: string
  frame: number
  /** s, of its first pulse. */
  time: number
  bistatic: boolean
  channels: number
  pulses: number
  samples: number
  /** The whole map, before zooming and thinning: m and Hz. */
  range: Axis
  doppler: Axis
  /** m and Hz */
  rangeResolution: number
  dopplerResolution: number
  /** m. A closing speed is dopplerShift·wavelength/2. */
  wavelength: number
  /** Behind a pulse canceller, with any view of the map. */
  notch?: Notch
}

export type { NoiseLevel } from '../processing/detect'
