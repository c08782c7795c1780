// The answers to `view-requests`. Levels on maps are in dBW at one element: take `noise.powerDbw` off for an SNR.
import type { Budget, Detection, FrameInfo, Grid, Line, NoiseLevel, Sighting, TruthMark } from '../scoring/results'
import type { ClutterSources } from './clutter-view'
import type { Plot } from './plots'

/** Each view is there if it was asked for. */
export type FrameResults = {
  info: FrameInfo
  /** With any view but `iq` and `spectrum`. */
  noise?: NoiseLevel
  /** √W against seconds from the pulse, of the chosen channel or the first. Each keeps its highs and lows. */
  iq?: { i: Line; q: Line; magnitude: Line }
  /** dBW/Hz against Hz from the carrier, of the same channel. */
  spectrum?: Line
  /** dBW against m: the strongest Doppler bin at each range, and the CFAR's threshold in that cell. */
  profile?: Line & { threshold: Float32Array }
  /** dBW; x is m and y is Hz. Each point is the strongest of its cells. */
  rangeDoppler?: Grid
  /** dBW in the strongest Doppler bin; x is m and y is degrees. Null without a receiving array. */
  rangeAngle?: (Grid & { angle: 'azimuth' | 'elevation' }) | null
  /** dBW, as a mean over the cells from one `range` (m) to the other; x is degrees and y is Hz. Null without a receiving array. */
  angleDoppler?: (Grid & { angle: 'azimuth' | 'elevation'; range: [number, number] }) | null
  /** Strongest first. */
  detections?: Detection[]
  /** With `detections`. In a crowd, the strongest 2,000. */
  truth?: TruthMark[]
  /** Null if the link has no such path in this frame. */
  budget?: Budget | null
  /** Null where there is none over the noise. */
  clutter?: ClutterSources | null
}

/**
 * dBW in the strongest Doppler bin; x is m. Against time, y is s. Against azimuth, y is degrees from east
 * towards north, all the way round, where the scanning antenna points. Each point is the strongest of its frames.
 */
export type History = Grid & {
  bistatic: boolean
  noisePowerDbw: number
  /** In about six of the frames; against azimuth or under a scan, in the frame where each target is strongest. */
  truth: Sighting[]
  /** In a crowd, at least this many of the weaker targets are left out of `truth`. */
  unmarked: number
  /** The first frame that paints each row, or NaN. */
  rowFrames: Float32Array
  /** Against azimuth: one plot for each crossing of the beam, and the targets that any frame detects. */
  plots: Plot[]
  detected: string[]
}
