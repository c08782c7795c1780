// Each drag is one gesture, and so one step of undo.

import { anglesFromAxes } from '../../../core/geometry/axes'
import { clamp } from '../../../core/math/scalar'
import { add, subtract, type Vec3 } from '../../../core/math/vector'
import type { Platform, Sensor } from '../../../core/schema'
import { clearancesOf, hasSurface, placeOfWritten, SAFE_HEIGHT, writtenPlace } from '../../document/heights'
import { type Item, nameOf, platformOf } from '../../document/items'
import { describePlace, siteFor } from '../../document/sites'
import { draftOf, type Recipe } from '../../document/store'
import { shiftPlatform, tidy, waypointAfter } from '../../document/waypoints'
import { counted } from '../../ui/text'
import type { Pixel, Projection } from '../camera/projection'
import { formatAngle } from '../layers/layer'
import type { Body, MountedSensor, World } from '../world'
import { type Constraint, easyWay, lengthStep, turnBetween } from './constraints'
import { orient, pointsOf, snappedMove, turnedAngles } from './edits'

export type Drag = {
  /** Names the step of undo. */
  label: string
  /** The edit for a pointer that has come from one pixel to another, and a few words on it. */
  to(from: Pixel, pixel: Pixel, snapping: boolean): { recipe: Recipe; note: string } | undefined
}

export const ANGLE_NAMES = ['yaw', 'pitch', 'roll'] as const
/** Degrees. */
const ANGLE_STEPS = { snapping: 5, free: 0.1 }

type Moved = { platform: Platform; waypoint?: number }

/** The waypoints and the whole platforms that the items stand for, each once. */
function movedBy({ scenario }: World, items: readonly Item[]): Moved[] {
  const all = items.flatMap((item): Moved[] => {
    const platform = platformOf(scenario, item)
    return platform ? [{ platform, waypoint: item.kind === 'waypoint' ? item.index : undefined }] : []
  })
  const whole = new Set(all.filter(({ waypoint }) => waypoint === undefined).map(({ platform }) => platform))
  const waypoints = all.filter(({ platform }) => !whole.has(platform))
  return [...[...whole].map((platform) => ({ platform })), ...waypoints]
}

function itemOf({ id }: Platform): Item {
  return { kind: 'platform', id }
}

/** `at` is where the thing in hand is drawn, and the point that snaps. */
function dragOf(
  label: string,
  world: World,
  view: Projection,
  at: Vec3,
  constraint: Constraint,
  moved: readonly Moved[],
): Drag {
  const { scenario, earth } = world
  const { timing } = scenario
  const [held] = moved
  const floorOf = ({ aboveGround }: Platform): number => (aboveGround ? 0 : (earth.terrain?.lowest ?? 0))
  const heights = moved.flatMap(({ platform, waypoint }) =>
    pointsOf(platform, waypoint).map((point) => point[2] - floorOf(platform)),
  )
  const written = writtenPlace(held.platform, earth, at)
  const headroom = hasSurface(scenario)
    ? heights.reduce((a, b) => Math.min(a, b), written[2] - floorOf(held.platform))
    : Number.POSITIVE_INFINITY
  // What keeps its altitude rises over a hill in its way, with as much room as it had, up to a safe height.
  const courses = moved.map(({ platform, waypoint }) => {
    if (!earth.terrain || platform.aboveGround) return undefined
    const course = waypoint === undefined ? platform : { position: pointsOf(platform, waypoint)[0] }
    return { course, room: clamp(clearancesOf(course, earth, timing)[0], 0, SAFE_HEIGHT) }
  })
  const moveOf = (index: number, move: Vec3): Vec3 => {
    const { course, room = 0 } = courses[index] ?? {}
    if (!course) return move
    const lacking = (move[2] === 0 ? room : 0) - clearancesOf(course, earth, timing, move)[0]
    return [move[0], move[1], move[2] + (lacking > 1e-3 ? Math.ceil(lacking) : 0)]
  }
  return {
    label,
    to(from, pixel, snapping) {
      const [start, end] = [constraint(from, from), constraint(pixel, from)]
      if (!start || !end) return undefined
      const [east, north, up] = snappedMove(written, subtract(end, start), lengthStep(view, at, snapping))
      const wanted: Vec3 = [east, north, Math.max(up, Math.min(-headroom, 0))]
      const recipe: Recipe = (draft) => {
        for (const [index, { platform, waypoint }] of moved.entries()) {
          const move = moveOf(index, wanted)
          const target = draftOf<Platform>(draft, itemOf(platform))
          if (waypoint === undefined) shiftPlatform(target, move)
          else if (target.waypoints) {
            const { time, position } = (platform.waypoints ?? [])[waypoint]
            const isNew = target.waypoints.length !== platform.waypoints?.length
            target.waypoints.splice(waypoint, isNew ? 0 : 1, { time, position: tidy(add(position, move)) })
          }
        }
      }
      const place = placeOfWritten(held.platform, earth, tidy(add(written, moveOf(0, wanted))))
      return { recipe, note: describePlace(scenario, siteFor(scenario, held.platform), world.time, place) }
    },
  }
}

/** The first of `items` is the one in hand. */
export function moveDrag(
  world: World,
  view: Projection,
  items: readonly Item[],
  at: Vec3,
  constraint: Constraint,
): Drag {
  const moved = movedBy(world, items)
  const [{ platform, waypoint }] = moved
  const one = waypoint === undefined ? nameOf(platform) : `waypoint ${waypoint + 1} of ${nameOf(platform)}`
  return dragOf(`Move ${moved.length > 1 ? counted(moved.length, 'item') : one}`, world, view, at, constraint, moved)
}

/** Puts a waypoint in at `index`, and moves it. */
export function insertDrag(world: World, view: Projection, platform: Platform, index: number): Drag {
  const added = waypointAfter(platform.waypoints ?? [], index - 1)
  const longer = { ...platform, waypoints: platform.waypoints?.toSpliced(index, 0, added) }
  const position = placeOfWritten(platform, world.earth, added.position)
  const label = `Add a waypoint to ${nameOf(platform)}`
  return dragOf(label, world, view, position, easyWay(view, world.earth, platform, position), [
    { platform: longer, waypoint: index },
  ])
}

/** A sensor's mounting angles, or a platform's orientation. */
export function anglesOfPose(pose: Body | MountedSensor): Vec3 {
  if ('sensor' in pose) return pose.sensor.mountingAngles
  const { orientation } = pose.platform
  return typeof orientation === 'object' ? orientation : tidy(anglesFromAxes(pose.axes))
}

/** Changes one of yaw, pitch and roll, which turns about `axis`. */
export function turnDrag(
  { time }: World,
  view: Projection,
  pose: Body | MountedSensor,
  which: number,
  axis: Vec3,
): Drag {
  return {
    label: 'sensor' in pose ? `Turn the mount of ${nameOf(pose.sensor)}` : `Turn ${nameOf(pose.platform)}`,
    to(from, pixel, snapping) {
      const degrees = turnBetween(view, pose.position, axis, from, pixel)
      if (degrees === undefined) return undefined
      const angles = turnedAngles(anglesOfPose(pose), which, degrees, ANGLE_STEPS[snapping ? 'snapping' : 'free'])
      const recipe: Recipe = (draft) => {
        if ('sensor' in pose) draftOf<Sensor>(draft, { kind: 'sensor', id: pose.sensor.id }).mountingAngles = angles
        else orient(draftOf(draft, itemOf(pose.platform)), pose.platform, angles, time)
      }
      return { recipe, note: `${ANGLE_NAMES[which]} ${formatAngle(angles[which])}` }
    },
  }
}
