// The ground, in squares that follow the zoom; through a sensor, its azimuth and elevation too.

import { horizonArc } from '../../../core/earth/sphere'
import { anglesOf, directionOf, wrapDegrees } from '../../../core/geometry/angles'
import { toLocal, toParent } from '../../../core/geometry/axes'
import { DEGREE } from '../../../core/math/constants'
import { addScaled, distance, scale, type Vec3 } from '../../../core/math/vector'
import { hasSurface } from '../../document/heights'
import { formatAltitude, formatRange, isNautical } from '../../ui/units'
import type { Projection } from '../camera/projection'
import type { Sketch } from '../draw/sketch'
import { beneath } from '../geometry/curves'
import { multiples, roundLength, roundStep, snap, spread } from '../geometry/steps'
import type { MountedSensor } from '../world'
import type { Layer, Situation } from './layer'

/** Pixels across a square, at the least. */
export const SQUARE = 56
const GRID_OPACITY = 0.24

/** The part of the ground that is looked at, with the metres to a pixel there and to a square of the grid. */
export function gridOf({ lens, stretch }: Projection): { centre: Vec3; scale: number; step: number } {
  const { eye, axes, perspective, focalLength, floor = 0 } = lens
  const height = (eye[2] - floor) * stretch
  const farthest = Math.max(1.5 * lens.distance, 4 * Math.abs(height))
  const toGround = -height / axes[0][2]
  const centre = beneath(addScaled(eye, axes[0], toGround > 0 ? Math.min(toGround, farthest) : farthest))
  const away = distance([eye[0], eye[1], height], centre)
  const scale = (perspective ? Math.max(away, lens.distance / 4) : lens.distance) / focalLength
  return { centre, scale, step: roundLength(SQUARE * scale) }
}

/** Metres from its centre at which the grid has faded out. */
export function gridRadius(view: Projection): number {
  return 0.75 * Math.max(view.size.width, view.size.height) * gridOf(view).scale
}

/** From 1 at the centre to 0 at a radius of 1. */
export function falloff(x: number, y: number): number {
  return Math.max(0, 1 - x * x - y * y) ** 1.5
}

function drawGround(sketch: Sketch, { view, theme }: Situation): void {
  const { centre, step } = gridOf(view)
  const radius = gridRadius(view)
  sketch.ruling = { step, centre, radius, colour: theme.platform, opacity: GRID_OPACITY }
  const stops = spread(-1, 1, 10)
  for (const axis of [0, 1]) {
    const other = 1 - axis
    for (const value of multiples(step, centre[other] - radius, centre[other] + radius)) {
      const pointAt = (stop: number): Vec3 =>
        axis === 0 ? [centre[0] + stop * radius, value, 0] : [value, centre[1] + stop * radius, 0]
      const opacityAt = (stop: number): number =>
        (value === 0 ? 2 : 1) * GRID_OPACITY * falloff(stop, (value - centre[other]) / radius)
      const colour = value === 0 ? [theme.axisX, theme.axisY][axis] : theme.platform
      for (let i = 1; i < stops.length; i++) {
        const [from, to] = [stops[i - 1], stops[i]]
        sketch.backdrop.segment(pointAt(from), pointAt(to), {
          colour,
          opacity: opacityAt(from),
          endOpacity: opacityAt(to),
        })
      }
    }
  }
}

/** Seen from the top or the side, the grid is graph paper with its coordinates along two edges. */
function drawGraphPaper(sketch: Sketch, { view, theme, world }: Situation): void {
  const { width, height } = view.size
  const grid = gridOf(view)
  if (view.lens.axes[0][2] < -0.5)
    sketch.ruling = { ...grid, radius: Number.POSITIVE_INFINITY, colour: theme.platform, opacity: GRID_OPACITY }
  const pointAt = (x: number, y: number): Vec3 => view.rayThrough([x, y]).origin
  for (const upright of [true, false]) {
    const axis = view.lens.axes[upright ? 1 : 2].findIndex((part) => Math.abs(part) > 0.5)
    const step = axis === 2 ? roundLength((SQUARE * grid.scale) / view.stretch, 'altitude') : grid.step
    const format = axis === 2 && isNautical() ? formatAltitude : formatRange
    const [first, last] = [pointAt(0, height), pointAt(width, 0)].map((point) => point[axis])
    for (const value of multiples(step, first, last)) {
      const share = (value - first) / (last - first)
      const [x, y] = [Math.floor(share * width) + 0.5, Math.floor((1 - share) * height) + 0.5]
      const stroke = { colour: theme.platform, opacity: (value === 0 ? 2.5 : 0.8) * GRID_OPACITY }
      sketch.backdrop.onScreen(upright ? [x, 0] : [0, y], upright ? [x, height] : [width, y], stroke)
      const at = upright ? pointAt(x, 11) : pointAt(38, y)
      sketch.labels.push({ kind: 'tick', at, text: `${'xyz'[axis]} ${format(value, 10)}` })
      if (axis === 2 && value === 0 && hasSurface(world.scenario)) {
        sketch.backdrop.onScreen([0, y], [width, y], { colour: theme.axisZ, opacity: 0.6, width: 1.5 })
      }
    }
  }
}

function drawAngles(sketch: Sketch, { view, theme }: Situation, { axes }: MountedSensor): void {
  const { lens, size } = view
  const least = SQUARE / lens.focalLength / DEGREE
  const step = least > 10 ? 15 : roundStep(least)
  const reach = Math.atan(Math.hypot(size.width, size.height) / 2 / lens.focalLength) / DEGREE + step
  const [gazeAzimuth, gazeElevation] = anglesOf(toLocal(axes, lens.axes[0]))
  const [lowest, highest] = [Math.max(gazeElevation - reach, -90), Math.min(gazeElevation + reach, 90)]
  const sideways = Math.min(reach / Math.cos(Math.max(-lowest, highest) * DEGREE), 180)
  const [left, right] = [gazeAzimuth + sideways, gazeAzimuth - sideways]
  const pointAt = (azimuth: number, elevation: number): Vec3 =>
    view.placeAt(scale(toParent(axes, directionOf([azimuth, elevation])), lens.distance))
  const rule = (name: string, value: number, points: Vec3[], at: Vec3): void => {
    sketch.line(points, { colour: theme.platform, opacity: value === 0 ? 0.7 : 0.3 })
    sketch.labels.push({ kind: 'tick', at, text: `${name} ${String(value).replace('-', '−')}°` })
  }
  const anglesAt = (x: number, y: number): readonly number[] =>
    anglesOf(toLocal(axes, view.rayThrough([x, y]).direction))
  const head = anglesAt(size.width / 2, 34)[1]
  const margin = anglesAt(44, size.height / 2)[0]
  const meridianStep = sideways / step > 40 ? 15 : step
  for (const azimuth of multiples(meridianStep, right, left)) {
    const points = spread(lowest, highest, 24).map((elevation) => pointAt(azimuth, elevation))
    rule('az', snap(wrapDegrees(azimuth), meridianStep), points, pointAt(azimuth, head))
  }
  for (const elevation of multiples(step, lowest, highest)) {
    const points = spread(right, left, 48).map((azimuth) => pointAt(azimuth, elevation))
    rule('el', elevation, points, pointAt(margin, elevation))
  }
}

/** That of the sea, which on a round Earth dips below the level. */
function drawHorizon(sketch: Sketch, { view, theme, world: { earth } }: Situation): void {
  const { eye, distance: radius } = view.lens
  const dip = earth.isRound ? horizonArc(Math.max(eye[2], 0), earth.radius) / earth.radius / DEGREE : 0
  const pointAt = (azimuth: number): Vec3 => view.placeAt(scale(directionOf([azimuth, -dip]), radius))
  sketch.line(spread(0, 360, 180).map(pointAt), { colour: theme.axisZ, opacity: 0.7, dash: 9 })
  const [ahead] = anglesOf(view.rayThrough([view.size.width - 50, view.size.height / 2]).direction)
  const text = earth.terrain ? 'Sea horizon' : 'Horizon'
  sketch.labels.push({ kind: 'tick', at: pointAt(ahead), text, colour: theme.accentText })
}

export const GRID: Layer = {
  id: 'grid',
  label: 'Grid',
  draw(sketch, situation) {
    if (situation.viewpoint) {
      drawAngles(sketch, situation, situation.viewpoint)
      drawHorizon(sketch, situation)
    } else if (situation.view.lens.perspective) drawGround(sketch, situation)
    else drawGraphPaper(sketch, situation)
  },
}
