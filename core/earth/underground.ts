import { isBelowGround } from '../geometry/ray'
import type { Vec3 } from '../math/vector'
import { formatSi } from '../text/si'
import type { Earth } from './earth'

/** m by which rounding may put a point under a round Earth's surface. A terrain's heights are in single precision. */
const ROUNDING = 0.005

export function isUnderground(earth: Earth, place: Vec3): boolean {
  return earth.isRound ? place[2] < earth.heightAt(place[0], place[1]) - ROUNDING : isBelowGround(place)
}

/** The same for a lifted point. Most are above every hill, and need not be lowered. */
export function isBuried(earth: Earth, point: Vec3): boolean {
  return earth.heightOf(point) < (earth.terrain?.highest ?? 0) && isUnderground(earth, earth.lower(point))
}

/** The end of a sentence that starts with what is there. */
export function describeUnderground(earth: Earth, [x, y, z]: Vec3, time: number): string {
  const when = formatSi(time, 's')
  const surface = earth.heightAt(x, y)
  if (surface === 0) return `is below the ground: found z = ${formatSi(z, 'm')} at ${when}, wanted 0 or more`
  const [east, north, height, least] = [x, y, z, surface].map((metres) => `${Number(metres.toFixed(2))} m`)
  return `is under the terrain at x = ${east}, y = ${north}: found z = ${height} at ${when}, wanted the ground's ${least} or more; raise it, or count its height from the ground ("aboveGround")`
}
