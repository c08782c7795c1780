// The gizmos and waypoint handles of the selection, as shapes on the screen with the drag that each begins.

import { axesFromAngles, compose, GLOBAL_AXES } from '../../../core/geometry/axes'
import { cross, dot, scale, type Vec3 } from '../../../core/math/vector'
import { placeOfWritten } from '../../document/heights'
import type { Item } from '../../document/items'
import { waypointAfter } from '../../document/waypoints'
import type { Pixel, Projection } from '../camera/projection'
import { ellipse, squareTo, UP } from '../geometry/curves'
import type { Situation } from '../layers/layer'
import { type Body, bodyOf, type MountedSensor, sensorAt, waypointPlaces } from '../world'
import { alongAxis, easyWay, sightTo } from './constraints'
import { ANGLE_NAMES, anglesOfPose, type Drag, insertDrag, moveDrag, turnDrag } from './drags'

export type Handle = {
  /** Such as "Move along x" or "Mount yaw". */
  name: string
  shape: 'arrow' | 'ring' | 'waypoint' | 'insert'
  /** An arrow's two ends, a ring's outline, or a dot's centre. */
  points: readonly Pixel[]
  colour: string
  /** Written at its last point. */
  text?: string
  /** What pressing it selects. */
  item?: Item
  drag: () => Drag
}

/** Pixels. */
const ARROW = { start: 20, end: 70 }
const RING_RADII = [68, 58, 48]
const LEAST_SPACING = 16
/** An arrow that points at the eye, or a ring seen edge on, cannot be dragged: it is left out within this cosine. */
const END_ON = 0.96
const EDGE_ON = 0.12

function pixelsOf(view: Projection, points: readonly Vec3[]): Pixel[] {
  return points.map((point): Pixel => {
    const [x, y] = view.project(point)
    return [x, y]
  })
}

function arrows({ world, view, theme, selection }: Situation, at: Vec3): Handle[] {
  return GLOBAL_AXES.flatMap((axis, i): Handle[] => {
    if (Math.abs(dot(axis, sightTo(view, at))) > END_ON) return []
    // Arrows keep their length on the screen, however they are foreshortened.
    const [[x, y], [farX, farY]] = pixelsOf(view, [at, view.offset(at, axis, 1)])
    const step = Math.hypot(farX - x, farY - y)
    const points = [ARROW.start, ARROW.end].map(
      (out): Pixel => [x + ((farX - x) * out) / step, y + ((farY - y) * out) / step],
    )
    const drag = (): Drag => moveDrag(world, view, selection.toReversed(), at, alongAxis(view, at, axis))
    return [
      {
        name: `Move along ${'xyz'[i]}`,
        text: 'xyz'[i],
        shape: 'arrow',
        points,
        colour: [theme.axisX, theme.axisY, theme.axisZ][i],
        drag,
      },
    ]
  })
}

/** A gimbal: yaw turns about the parent's z, pitch about the yawed y, and roll about the nose. Each changes one angle. */
function rings(situation: Situation, pose: Body | MountedSensor): Handle[] {
  const { world, theme } = situation
  const view = situation.view.about(pose.position)
  const parent = 'sensor' in pose ? pose.body.axes : GLOBAL_AXES
  const [yaw, pitch] = anglesOfPose(pose)
  const [nose, side] = compose(parent, axesFromAngles([yaw, pitch, 0]))
  return [parent[2], side, nose].flatMap((axis, i): Handle[] => {
    if (Math.abs(dot(axis, sightTo(view, pose.position))) < EDGE_ON) return []
    // Each outline starts, and is named, at a place of its own: the left, the top and the right.
    const hint = [view.lens.axes[1], UP, scale(view.lens.axes[1], -1)][i]
    const u = scale(squareTo(axis, hint), RING_RADII[i] * view.scaleAt(pose.position))
    return [
      {
        name: `${'sensor' in pose ? 'Mount' : 'Turn'} ${ANGLE_NAMES[i]}`,
        text: ANGLE_NAMES[i],
        shape: 'ring',
        points: pixelsOf(view, ellipse(pose.position, u, cross(axis, u), 64)),
        colour: [theme.axisZ, theme.axisY, theme.axisX][i],
        drag: () => turnDrag(world, view, pose, i, axis),
      },
    ]
  })
}

/** Where handles would touch, as on a recorded track, some are left out until the view is nearer. */
function waypointHandles({ world, view, theme }: Situation, { platform, position }: Body, chosen?: number): Handle[] {
  const { waypoints = [], id } = platform
  const places = waypointPlaces(platform, world.earth)
  const handles: Handle[] = []
  const isClear = (pixel: Pixel, other?: Pixel): boolean =>
    !other || Math.hypot(pixel[0] - other[0], pixel[1] - other[1]) > LEAST_SPACING
  let last: Pixel | undefined
  for (const [index, at] of places.entries()) {
    const pixel = view.pixelOf(at)
    if (!pixel || !(index === chosen || isClear(pixel, last))) continue
    last = pixel
    const item: Item = { kind: 'waypoint', id, index }
    const drag = (): Drag => moveDrag(world, view, [item], at, easyWay(view, world.earth, platform, at))
    const colour = index === chosen ? theme.accentText : theme.scene
    handles.push({ name: `Waypoint ${index + 1}`, shape: 'waypoint', points: [pixel], colour, item, drag })

    if (index + 1 < waypoints.length && !isClear(pixel, view.pixelOf(places[index + 1]))) continue
    const between = view.pixelOf(placeOfWritten(platform, world.earth, waypointAfter(waypoints, index).position))
    if (!between || !isClear(between, pixel) || !isClear(between, view.pixelOf(position))) continue
    handles.push({
      name: `Add a waypoint after ${index + 1}`,
      shape: 'insert',
      points: [between],
      colour: theme.scene,
      item: { kind: 'waypoint', id, index: index + 1 },
      drag: () => insertDrag(world, view, platform, index + 1),
    })
  }
  return handles
}

export function handlesOf(situation: Situation): Handle[] {
  const { world, view, tool, selection, viewpoint } = situation
  const item = selection.at(-1)
  const body = bodyOf(world, item)
  if (!body || body === viewpoint?.body) return []
  if (tool.kind === 'rotate') return view.pixelOf(body.position) ? rings(situation, sensorAt(world, item) ?? body) : []
  if (tool.kind !== 'move') return []
  const index = item?.kind === 'waypoint' ? item.index : undefined
  const at = index === undefined ? body.position : (waypointPlaces(body.platform, world.earth)[index] ?? body.position)
  return [...(view.pixelOf(at) ? arrows(situation, at) : []), ...waypointHandles(situation, body, index)]
}
