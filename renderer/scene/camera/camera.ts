// The four cameras as plain data, and the moves that can be made with them.
import { FLAT_EARTH } from '../../../core/earth/earth'
import type { AzEl } from '../../../core/geometry/angles'
import { type Axes, axesFromAngles, compose, toLocal, toParent } from '../../../core/geometry/axes'
import type { FrameState } from '../../../core/geometry/trajectory'
import { DEGREE } from '../../../core/math/constants'
import { clamp } from '../../../core/math/scalar'
import { add, addScaled, subtract, type Vec3 } from '../../../core/math/vector'
import { Sight } from '../../document/sight'
import { type Lens, Projection, type Size, stretched } from './projection'

export type CameraMode = 'orbit' | 'top' | 'side' | 'sensor'

export type Camera = {
  mode: CameraMode
  focus: Vec3
  /** m, from the eye to the focus. */
  distance: number
  /** Where the orbiting camera looks. */
  heading: AzEl
  /** The side camera looks north (90°) or west (180°). */
  sideAzimuth: 90 | 180
  /** How many times heights are exaggerated, from the side or in orbit. */
  exaggeration: number
  /** Through a sensor: its id, where the view points in its mounting frame, and the view's height in degrees. */
  sensor?: { id: string; gaze: AzEl; fieldOfView: number }
}

export const DEFAULT_CAMERA: Camera = {
  mode: 'orbit',
  focus: [0, 0, 0],
  distance: 40_000,
  heading: [65, -27],
  sideAzimuth: 90,
  exaggeration: 1,
}

/** Degrees, top to bottom. */
const FIELD_OF_VIEW = 28
const DEGREES_PER_PIXEL = 0.3
const DISTANCES = [0.5, 1e13] as const
export const SENSOR_FIELDS_OF_VIEW = [0.05, 100] as const
/** Pixels left clear about what is framed, for labels and controls. */
const MARGIN = { x: 88, y: 72 }
/** Of a low view's height, the most that each margin takes. */
const MOST_MARGIN = 0.2

function lookingTo([azimuth, elevation]: AzEl): Axes {
  return axesFromAngles([azimuth, -elevation, 0])
}

function focalLengthOf(fieldOfView: number, { height }: Size): number {
  return height / 2 / Math.tan((fieldOfView * DEGREE) / 2)
}

function lensOf({ mode, focus, distance, heading, sideAzimuth, exaggeration }: Camera, size: Size): Lens {
  const axes = lookingTo(mode === 'top' ? [90, -90] : mode === 'side' ? [sideAzimuth, 0] : heading)
  const stretch = mode === 'top' ? 1 : exaggeration
  return {
    eye: addScaled(focus, stretched(axes[0], 1 / stretch), -distance),
    stretch,
    axes,
    distance,
    focalLength: focalLengthOf(FIELD_OF_VIEW, size),
    perspective: mode !== 'top' && mode !== 'side',
  }
}

/** `mount` is the state of the sensor that is looked through, if there is one. */
export function projectionOf(camera: Camera, size: Size, mount?: FrameState, earth = FLAT_EARTH): Projection {
  const floor = earth.heightAt(camera.focus[0], camera.focus[1])
  if (!mount || !camera.sensor) return new Projection({ ...lensOf(camera, size), floor }, size)
  const lens: Lens = {
    eye: mount.position,
    sight: earth.isRound ? new Sight(earth, mount.position) : undefined,
    axes: compose(mount.axes, lookingTo(camera.sensor.gaze)),
    focalLength: focalLengthOf(camera.sensor.fieldOfView, size),
    // Near targets must not be cut off when the scene is large.
    distance: camera.distance / 20,
    perspective: true,
  }
  return new Projection(lens, size)
}

function turned([azimuth, elevation]: AzEl, left: number, up: number): AzEl {
  return [azimuth + left, clamp(elevation + up, -90, 90)]
}

/** Follows a drag of so many pixels right and down: the scene moves with the pointer. */
export function pan(camera: Camera, size: Size, right: number, down: number): Camera {
  const { sensor } = camera
  if (camera.mode === 'sensor' && sensor) {
    const step = 1 / focalLengthOf(sensor.fieldOfView, size) / DEGREE
    return { ...camera, sensor: { ...sensor, gaze: turned(sensor.gaze, right * step, down * step) } }
  }
  const { axes, focalLength, stretch = 1 } = lensOf(camera, size)
  const way = stretched(toParent(axes, [0, right, down]), 1 / stretch)
  return { ...camera, focus: addScaled(camera.focus, way, camera.distance / focalLength) }
}

/** As `pan`, but the orbiting camera turns about its focus. */
export function orbit(camera: Camera, size: Size, right: number, down: number): Camera {
  if (camera.mode !== 'orbit') return pan(camera, size, right, down)
  return { ...camera, heading: turned(camera.heading, -right * DEGREES_PER_PIXEL, -down * DEGREES_PER_PIXEL) }
}

/** A `factor` over 1 shows more. `anchor` keeps its place on the screen. */
export function zoom(camera: Camera, factor: number, anchor = camera.focus): Camera {
  const { sensor } = camera
  if (camera.mode === 'sensor' && sensor) {
    const fieldOfView = clamp(sensor.fieldOfView * factor, ...SENSOR_FIELDS_OF_VIEW)
    return { ...camera, sensor: { ...sensor, fieldOfView } }
  }
  const distance = clamp(camera.distance * factor, ...DISTANCES)
  return { ...camera, distance, focus: addScaled(anchor, subtract(camera.focus, anchor), distance / camera.distance) }
}

/** Keeps the direction of view, and comes as near as shows all of `points`. One point alone is only centred. */
export function fit(camera: Camera, size: Size, points: readonly Vec3[]): Camera {
  if (points.length === 0) return camera
  const { axes, focalLength, perspective, stretch = 1 } = lensOf(camera, size)
  const local = points.map((point) => toLocal(axes, stretched(subtract(point, points[0]), stretch)))
  const most = (measure: (point: Vec3) => number): number =>
    local.reduce((greatest, point) => Math.max(greatest, measure(point)), Number.NEGATIVE_INFINITY)
  const depth = (most((point) => point[0]) - most((point) => -point[0])) / 2
  // Slide each pair of the view's opposite sides in until both touch a point.
  const headroom = Math.min(MARGIN.y, MOST_MARGIN * size.height)
  const [across, upward] = [size.width / 2 - MARGIN.x, size.height / 2 - headroom].map((room, i) => {
    const slope = Math.max(room, 20) / focalLength
    const [high, low] = [1, -1].map((side) =>
      most((point) => side * point[i + 1] - (perspective ? slope * (point[0] - depth) : 0)),
    )
    return { middle: (high - low) / 2, distance: (high + low) / 2 / slope }
  })
  const needed = Math.max(across.distance, upward.distance)
  return {
    ...camera,
    focus: add(points[0], stretched(toParent(axes, [depth, across.middle, upward.middle]), 1 / stretch)),
    distance: needed > DISTANCES[0] ? needed : camera.distance,
  }
}
