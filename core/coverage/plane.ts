import type { Earth } from '../earth/earth'
import { directionOf } from '../geometry/angles'
import { type MutableVec3, set } from '../math/vector'
import type { Axis } from '../scoring/results'
import type { CoverageView } from './request'

/** A slice's cells. `place` gives the scenario's x, y and height above the sea at the middle of one. */
export type Plane = { x: Axis; y: Axis; place(column: number, row: number, out: MutableVec3): MutableVec3 }

function axisOf(from: number, size: number, count: number): Axis {
  return { first: from + size / count / 2, step: size / count, count }
}

export function planeOf({ slice, width, height }: CoverageView, earth: Earth): Plane {
  const [along, across] = slice.size
  if (slice.type === 'horizontal') {
    const [middleEast, middleNorth, up] = slice.centre
    const [x, y] = [axisOf(middleEast - along / 2, along, width), axisOf(middleNorth - across / 2, across, height)]
    return {
      x,
      y,
      place(column, row, out) {
        const east = x.first + column * x.step
        const north = y.first + row * y.step
        return set(out, east, north, slice.aboveGround ? up + earth.heightAt(east, north) : up)
      },
    }
  }
  const [east, north, up] = slice.start
  const [cos, sin] = directionOf([slice.azimuth, 0])
  const [x, y] = [axisOf(0, along, width), axisOf(up, across, height)]
  return {
    x,
    y,
    place(column, row, out) {
      const range = x.first + column * x.step
      return set(out, east + range * cos, north + range * sin, y.first + row * y.step)
    },
  }
}
