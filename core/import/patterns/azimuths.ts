// The same azimuths may be written 0 to 360, −180 to 180 or backwards. This finds the one grid that they mean.
import { wrapDegrees } from '../../geometry/angles'
import { modulo } from '../../math/scalar'
import { distinct } from './samples'

/** Rising. Round a whole turn they lie in [−180, 180), and the turn is still to be closed. */
export type AzimuthSpan = { azimuths: number[]; isWholeTurn: boolean }

/** To a millionth of a degree, so that angles that differ by rounding alone are one. */
export function tidyAngle(angle: number): number {
  return Math.round(angle * 1e6) / 1e6 + 0
}

export function wrapAzimuth(azimuth: number): number {
  return tidyAngle(wrapDegrees(tidyAngle(azimuth)))
}

/** `written` are the file's own angles. `isFolded` says that a cut runs over the pole, and so has two sides. */
export function azimuthSpan(written: readonly number[], isFolded: boolean): AzimuthSpan {
  const own = distinct(written)
  const wrapped = distinct(own.map(wrapAzimuth))
  if (wrapped.length === 1) return { azimuths: wrapped, isWholeTurn: false }
  const gapBefore = wrapped.map((azimuth, i) => modulo(azimuth - (wrapped.at(i - 1) ?? 0), 360))
  const [widest, second] = gapBefore.toSorted((a, b) => b - a)
  const leftOver = 360 - (own[own.length - 1] - own[0])
  const hasBothEnds = leftOver < 1e-6

  let start: number
  // −60 to 60 may be written as 0 to 60 and 300 to 360.
  if (widest >= 90 && widest > (hasBothEnds ? 4 : 1.9) * second) start = wrapped[gapBefore.indexOf(widest)]
  else if (hasBothEnds || ((wrapped.length > 2 || isFolded) && leftOver <= 1.01 * second))
    return { azimuths: wrapped, isWholeTurn: true }
  else start = wrapAzimuth(own[0])
  const rising = distinct(wrapped.map((azimuth) => (azimuth < start ? azimuth + 360 : azimuth)))
  const shift = rising[rising.length - 1] > 360 ? -360 : 0
  return { azimuths: rising.map((azimuth) => tidyAngle(azimuth + shift)), isWholeTurn: false }
}
