import {
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from 'react'
import { type AzEl, directionOf } from '../../../core/geometry/angles'
import { axesTowards, GLOBAL_AXES, toLocal } from '../../../core/geometry/axes'
import { amplitudeToDb } from '../../../core/math/decibels'
import { clamp } from '../../../core/math/scalar'
import { scale, subtract, type Vec3, ZERO } from '../../../core/math/vector'
import type { AntennaStudy } from '../../../core/studies/antenna-study'
import { Caption } from '../../plots/Caption'
import { COLOUR_BAR_WIDTH, ColourBar } from '../../plots/ColourBar'
import { gridTable } from '../../plots/grid'
import { useSize } from '../../plots/use-size'
import { DYNAMIC_RANGE, gainLobesOf } from '../../scene/geometry/lobes'
import type { Mesh } from '../../scene/geometry/mesh'
import { paintMesh } from './paint-mesh'

/** Where the viewer stands at first, in the mounting frame: off the right side, so that boresight runs to the right. */
const FIRST_VIEW: AzEl = [-58, 22]
const DEGREES_A_PIXEL = 0.6
const KEY_TURNS: Record<string, AzEl> = {
  ArrowLeft: [10, 0],
  ArrowRight: [-10, 0],
  ArrowUp: [0, -10],
  ArrowDown: [0, 10],
}
/** The canvas has this many pixels along each of the page's, which smooths its edges. */
const FINENESS = 2
/** Pixels, for the axes' names. */
const MARGIN = 14
/** An axis's name stands at this many times its length. */
const NAME_REACH = 1.06
const AXIS_NAMES = ['x', 'y', 'z']

/** Each axis runs from the surface to a little past all of it. `points` are all that must be in view. */
function framingOf({ positions }: Mesh, { beam }: AntennaStudy): { centre: Vec3; points: Vec3[]; axes: Vec3[][] } {
  const points = Array.from(
    { length: positions.length / 3 },
    (_, i): Vec3 => [positions[3 * i], positions[3 * i + 1], positions[3 * i + 2]],
  )
  const extreme = (axis: number, sign: number): number =>
    points.reduce((most, point) => Math.max(most, sign * point[axis]), 0)
  const tips = GLOBAL_AXES.map((_, axis) => Math.max(extreme(axis, 1) + 0.15, 0.45))
  const axes = GLOBAL_AXES.map((unit, axis) => {
    const surface = clamp(1 + amplitudeToDb(beam.gain(unit) / beam.peak) / DYNAMIC_RANGE, 0, 1)
    return [scale(unit, surface), scale(unit, tips[axis])]
  })
  const middle = (axis: number): number => (tips[axis] - extreme(axis, -1)) / 2
  const centre: Vec3 = [middle(0), middle(1), middle(2)]
  return { centre, points: [ZERO, ...points, ...axes.map(([, tip]) => scale(tip, NAME_REACH))], axes }
}

/** The pattern as a surface whose distance from its centre is the gain in decibels. Drag it to turn it. */
export function SolidPattern({ study }: { study: AntennaStudy }): ReactNode {
  const [body, size] = useSize()
  const canvas = useRef<HTMLCanvasElement>(null)
  const held = useRef<readonly [number, number]>(undefined)
  const [from, setFrom] = useState(FIRST_VIEW)
  const { mesh } = gainLobesOf(study.beam)
  const framing = useMemo(() => framingOf(mesh, study), [mesh, study])
  const [width, height] = [Math.max(size.width - COLOUR_BAR_WIDTH, 1), Math.max(size.height, 1)]
  const project = useMemo(() => {
    const axes = axesTowards(from)
    const seen = (point: Vec3): Vec3 => toLocal(axes, subtract(point, framing.centre))
    const room = [width, height].map((length) => Math.max(length / 2 - MARGIN, 1))
    const pixels = framing.points
      .map(seen)
      .reduce((most, [, right, up]) => Math.min(most, room[0] / Math.abs(right), room[1] / Math.abs(up)), Infinity)
    return (point: Vec3): Vec3 => {
      const [near, right, up] = seen(point)
      return [width / 2 + pixels * right, height / 2 - pixels * up, pixels * near]
    }
  }, [from, framing, width, height])
  useLayoutEffect(() => {
    const image = new ImageData(FINENESS * width, FINENESS * height)
    paintMesh(image, mesh, (point) => scale(project(point), FINENESS))
    canvas.current?.getContext('2d', { willReadFrequently: true })?.putImageData(image, 0, 0)
  }, [mesh, project, width, height])

  const turn = ([across, up]: AzEl): void => setFrom(([az, el]) => [az + across, clamp(el + up, -90, 90)])
  const onPointerMove = ({ clientX, clientY, currentTarget, pointerId }: PointerEvent): void => {
    if (held.current && currentTarget.hasPointerCapture(pointerId))
      turn([(held.current[0] - clientX) * DEGREES_A_PIXEL, (clientY - held.current[1]) * DEGREES_A_PIXEL])
    held.current = [clientX, clientY]
  }
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!(event.key in KEY_TURNS)) return
    event.preventDefault()
    event.stopPropagation()
    turn(KEY_TURNS[event.key])
  }
  const axisLayer = (inFront: boolean): ReactNode => (
    <svg className="plot-layer" width={width} height={height} aria-hidden="true">
      {/* A beam that is thinner than a pixel shows as this line alone. */}
      {!inFront && (
        <path
          className="solid-axis"
          d={`M${[ZERO, directionOf(study.beam.pointing)].map((end) => project(end).slice(0, 2)).join('L')}`}
        />
      )}
      {framing.axes.map(([start, tip], axis) => {
        const [[x1, y1, near], [x2, y2, nearer], [x, y]] = [start, tip, scale(tip, NAME_REACH)].map(project)
        return (
          nearer >= near === inFront && (
            <g key={AXIS_NAMES[axis]} data-axis-name={AXIS_NAMES[axis]}>
              <line className="solid-axis" {...{ x1, y1, x2, y2 }} />
              <text className="plot-label" x={x} y={y} dy="0.35em" textAnchor="middle">
                {AXIS_NAMES[axis]}
              </text>
            </g>
          )
        )
      })}
    </svg>
  )
  const gain = { label: 'Gain', unit: 'dBi', span: [study.peakDbi - DYNAMIC_RANGE, study.peakDbi] } as const
  const angles = [
    { label: 'Azimuth', unit: '°' },
    { label: 'Elevation', unit: '°' },
  ] as const
  return (
    <figure className="plot" aria-label="Pattern in 3D">
      <Caption title="Pattern in 3D" table={() => gridTable(study.map([-180, 180], [-90, 90]), [...angles, gain])} />
      <div ref={body} className="plot-body">
        {axisLayer(false)}
        <canvas
          ref={canvas}
          className="plot-layer"
          width={FINENESS * width}
          height={FINENESS * height}
          style={{ width, height, imageRendering: 'auto' }}
        />
        {axisLayer(true)}
        <div
          className="solid-grip"
          style={{ width, height }}
          role="application"
          aria-label="Pattern in 3D. The arrow keys turn it."
          title="Drag to turn it, or double-click to go back. Boresight is x."
          // biome-ignore lint/a11y/noNoninteractiveTabindex: an application takes its own keys.
          tabIndex={0}
          onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
          onDoubleClick={() => setFrom(FIRST_VIEW)}
          {...{ onPointerMove, onKeyDown }}
        />
        {height > 40 && (
          <div className="solid-bar">
            <ColourBar axis={gain} left={width} height={height - 40} />
          </div>
        )}
      </div>
    </figure>
  )
}
