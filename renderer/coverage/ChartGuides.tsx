// What is drawn over a range-height chart. Heights are above the sea, so straight rays curve upwards.
import { type ReactNode, useId } from 'react'
import { heightOfRay, lowestInSight } from '../../core/coverage/sight'
import type { Earth } from '../../core/earth/earth'
import { GroundProfile } from '../../core/earth/profile'
import { DEGREE } from '../../core/math/constants'
import { type Point, usePlotView } from '../plots'
import { spanOf } from '../plots/axis'
import { DASHES, type LegendEntry } from '../plots/Caption'
import { spread } from '../scene/geometry/steps'
import type { Layout } from './layout'
import { signed } from './looks'
import { pointOn } from './slice'

export const GUIDES = {
  edge: { label: 'Pd 50 %', colour: 'var(--target)' },
  horizon: { label: 'Horizon', colour: 'var(--series-2)', dashed: true },
  ground: { label: 'Ground', colour: '#8a7d68' },
} satisfies Record<string, LegendEntry>

/** Degrees, in the order in which they are given room. */
const ELEVATIONS = [0, 1, 2, 5, 10, 20, 30, -1, -2, -5, -10, -20, 0.5, 3, 45, 60, -0.5, -45, 0.2, 0.1, -0.2]
/** Pixels between the labels of two elevations, and between the points of a curve. */
const LABEL_GAP = 44
const POINT_GAP = 2
/** Over the whole reach, at which a ray is tried against the ground. */
const LANDING_STEPS = 1000

type Props = { earth: Earth; layout: Layout; edge: readonly (readonly Point[])[] }

export function ChartGuides({ earth, layout: { site, whole }, edge }: Props): ReactNode {
  const clip = useId()
  const view = usePlotView()
  const { width, height } = view
  const ranges = spread(...spanOf(view.x), Math.ceil(width / POINT_GAP))
  const pixelOf = ({ x, y }: Point): Point => ({ x: view.x(x), y: Math.min(Math.max(view.y(y), -1e5), 1e5) })
  const curve = (heightAt: (range: number) => number): Point[] => ranges.map((x) => pixelOf({ x, y: heightAt(x) }))
  const path = (pixels: readonly Point[]): string =>
    `M${pixels.map(({ x, y }) => `${x.toFixed(2)} ${y.toFixed(2)}`).join('L')}`
  const along =
    (heightAt: (x: number, y: number) => number) =>
    (range: number): number => {
      const [x, y] = pointOn(whole, range, 0)
      return heightAt(x, y)
    }
  const groundAt = along((x, y) => earth.heightAt(x, y))
  const ground = curve(groundAt)
  const rays: { degrees: number; pixels: Point[]; end: Point }[] = []
  for (const degrees of ELEVATIONS) {
    const heightAt = (range: number): number => heightOfRay(range, Math.tan(degrees * DEGREE), site[2], earth.radius)
    const landing = spread(...whole.x, LANDING_STEPS).find((range) => heightAt(range) < groundAt(range)) ?? Infinity
    const pixels = curve(heightAt).filter((_, i) => ranges[i] <= landing)
    const end = pixels.findLast(({ y }) => y >= 0 && y <= height)
    const isClear = end && rays.every((ray) => Math.hypot(ray.end.x - end.x, ray.end.y - end.y) > LABEL_GAP)
    if (isClear && end.x > LABEL_GAP) rays.push({ degrees, pixels, end })
  }
  const [profile, lifted] = [new GroundProfile(earth), earth.lift(site)]
  return (
    <g clipPath={`url(#${clip})`}>
      <clipPath id={clip}>
        <rect width={width} height={height} />
      </clipPath>
      {rays.map(({ degrees, pixels }) => (
        <path key={degrees} className="coverage-ray" data-elevation={degrees} d={path(pixels)} />
      ))}
      <path className="coverage-edge" d={edge.map((line) => path(line.map(pixelOf))).join('')} />
      {earth.isRound && (
        <path
          className="coverage-horizon"
          strokeDasharray={DASHES}
          d={path(curve(along((x, y) => lowestInSight(earth, profile, lifted, x, y))))}
        />
      )}
      {earth.terrain && (
        <path
          fill={GUIDES.ground.colour}
          stroke={GUIDES.ground.colour}
          strokeWidth={3}
          strokeLinejoin="round"
          d={`${path(ground)}H${2 * width}V${2 * height}H${-width}V${ground[0].y}Z`}
        />
      )}
      {rays.map(({ degrees, end }) => (
        <text
          key={degrees}
          className="plot-label"
          x={end.x - 4}
          y={Math.min(Math.max(end.y - 4, 13), height - 5)}
          textAnchor="end"
        >
          {`${signed(degrees)}°`}
        </text>
      ))}
    </g>
  )
}
