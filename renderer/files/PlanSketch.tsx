import { contours } from 'd3-contour'
import type { ReactNode } from 'react'
import { trajectoryOf } from '../../core/geometry/trajectory'
import { lerp } from '../../core/math/scalar'
import { copy, type Vec3 } from '../../core/math/vector'
import { linksOf } from '../../core/scenario/links'
import type { Platform, Scenario } from '../../core/schema'
import { earthIn, roleOf, spanOf } from '../document'
import { ROLE_ICONS } from '../ui'

/** px */
const WIDTH = 132
const HEIGHT = 96
const MARGIN = 14
const ICON = 14

const TRAIL_POINTS = 16

/** px across a square of the map. */
const STEP = 2
/** Shares of the highest ground, from which each colour is laid on. */
const BANDS = [
  [0, 'land-low'],
  [0.25, 'land-middle'],
  [0.55, 'land-high'],
] as const

/** The sea, and the terrain in bands of height. `placeAt` gives the x and y of a pixel. */
function Land({
  scenario,
  placeAt,
}: {
  scenario: Scenario
  placeAt: (x: number, y: number) => [number, number]
}): ReactNode {
  const { terrain } = earthIn(scenario)
  if (!terrain) return null
  const [columns, rows] = [WIDTH / STEP, HEIGHT / STEP]
  const heights = Array.from({ length: columns * rows }, (_, at) =>
    terrain.heightAt(...placeAt(STEP * ((at % columns) + 0.5), STEP * (Math.floor(at / columns) + 0.5))),
  )
  const outlineAt = (share: number): string =>
    contours()
      .size([columns, rows])
      .contour(heights, Math.max(share * terrain.highest, 1e-3))
      .coordinates.flat()
      .map((ring) => `M${ring.join('L')}Z`)
      .join('')
  return (
    <g transform={`scale(${STEP})`} fillRule="evenodd">
      <rect width={columns} height={rows} fill="var(--sea)" />
      {BANDS.map(([share, colour]) => (
        <path key={colour} d={outlineAt(share)} fill={`var(--${colour})`} />
      ))}
    </g>
  )
}

/** A scenario from above: its land, platforms, their trails and the legs of its links. */
export function PlanSketch({ scenario }: { scenario: Scenario }): ReactNode {
  const span = spanOf(scenario)
  const trails = new Map(
    scenario.platforms.map((platform) => {
      const trajectory = trajectoryOf(platform)
      return [
        platform,
        Array.from({ length: TRAIL_POINTS }, (_, i) =>
          copy(trajectory.at(lerp(...span, i / (TRAIL_POINTS - 1))).position),
        ),
      ]
    }),
  )
  const points = [...trails.values()].flat()
  const [east, north] = [0, 1].map((axis) => {
    const values = points.map((point) => point[axis])
    const [least, most] = [Math.min(...values), Math.max(...values)]
    return { middle: (least + most) / 2, extent: most - least }
  })
  const scale = Math.min((WIDTH - 2 * MARGIN) / east.extent, (HEIGHT - 2 * MARGIN) / north.extent)
  const project = ([x, y]: Vec3): number[] => [
    WIDTH / 2 + (x - east.middle) * scale,
    HEIGHT / 2 - (y - north.middle) * scale,
  ]
  const at = (platform: Platform): number[] => project(trails.get(platform)?.[0] ?? [0, 0, 0])
  const targets = scenario.platforms.filter((platform) => platform.target)
  return (
    <svg className="sketch" width={WIDTH} height={HEIGHT} aria-hidden fill="none">
      <Land
        scenario={scenario}
        placeAt={(x, y) => [east.middle + (x - WIDTH / 2) / scale, north.middle - (y - HEIGHT / 2) / scale]}
      />
      {linksOf(scenario).flatMap(({ id, transmitter, receiver }) =>
        targets.map((target) => (
          <polyline
            key={`${id} ${target.id}`}
            points={[transmitter.platform, target, receiver.platform].map(at).join(' ')}
            stroke={`var(--${receiver.sensor.type})`}
            opacity={0.45}
          />
        )),
      )}
      {[...trails].map(([platform, trail]) => {
        const role = roleOf(platform)
        const Icon = ROLE_ICONS[role]
        const [x, y] = at(platform)
        return (
          <g key={platform.id} color={`var(--${role})`}>
            <polyline
              points={trail.map(project).join(' ')}
              stroke="currentColor"
              strokeWidth={1.5}
              strokeLinecap="round"
            />
            <circle
              cx={x}
              cy={y}
              r={role === 'target' ? 3 : 9}
              fill={role === 'target' ? 'currentColor' : 'var(--scene)'}
            />
            {role !== 'target' && <Icon x={x - ICON / 2} y={y - ICON / 2} size={ICON} />}
          </g>
        )
      })}
    </svg>
  )
}
