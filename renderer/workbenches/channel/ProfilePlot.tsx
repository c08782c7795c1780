import { type ReactNode, useMemo } from 'react'
import type { PathProfile } from '../../../core/studies/path-profile'
import { extent, LinePlot, type Series, seriesColour } from '../../plots'
import { fixed } from '../../ui'

function zoneOf({ upper, lower }: PathProfile): Series[] {
  const look = { colour: 'var(--target)', dashed: true }
  return [
    { label: 'First Fresnel zone: lower edge', ...lower, ...look },
    { label: 'Upper edge', ...upper, ...look },
  ]
}

export function ProfilePlot({ profile, from, to }: { profile: PathProfile; from: string; to: string }): ReactNode {
  const series = useMemo((): Series[] => {
    const { sea, ground, ray } = profile
    return [
      { label: 'Ray', ...ray, colour: 'var(--target)' },
      ...zoneOf(profile),
      ...(ground ? [{ label: 'Ground', ...ground, kind: 'area' as const, colour: seriesColour(2) }] : []),
      { label: 'Sea level', ...sea, kind: 'area', colour: seriesColour(0) },
    ]
  }, [profile])
  const { tightest, ray, shadow } = profile
  const [least, most] = extent(series.filter(({ dashed }) => !dashed).map(({ y }) => y))
  const top = Math.min(Math.max(most, extent([profile.upper.y])[1]), 2 * most)
  const label = tightest.clearance > 0 ? `Clear by ${fixed(tightest.clearance, 1)} Fresnel radii` : 'Blocked'
  return (
    <LinePlot
      title={`${from} to ${to}${shadow ? `: ${shadow}` : ''}`}
      x={{ label: 'Distance along the surface', unit: 'm', measure: 'range', span: [0, ray.x[ray.x.length - 1]] }}
      y={{ label: 'Height and bulge', unit: 'm', measure: 'altitude', span: [least, least + 1.12 * (top - least)] }}
      series={series}
      markers={[{ id: 'tightest', x: tightest.x, y: tightest.y, label, colour: 'var(--text)' }]}
    />
  )
}
