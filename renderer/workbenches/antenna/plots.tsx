import { type ReactNode, useMemo, useState } from 'react'
import type { AzEl } from '../../../core/geometry/angles'
import { roundUp } from '../../../core/math/scalar'
import type { Antenna } from '../../../core/schema'
import type { AntennaStudy, PatternCut } from '../../../core/studies/antenna-study'
import {
  LinePlot,
  MapPlot,
  type Marker,
  type PlotAxis,
  PolarPlot,
  type Series,
  type Span,
  seriesColour,
  type Zoom,
} from '../../plots'
import { degrees, inDb } from '../format'
import { widthOf } from './figures'

export type CutView = 'near' | 'whole' | 'polar'

/** Where the antenna sees the far end of the chosen path. */
export type Sighting = { name: string; angles: AzEl }

type Props = { study: AntennaStudy; antenna: Antenna; view: CutView; sighting?: Sighting }

/** dB under the peak that are drawn. */
const DEPTH = { straight: 60, round: 40 }
/** A close view holds this many beamwidths on each side, and all that is within `NOTABLE_DB` of the peak. */
const NEAR_WIDTHS = 6
const NOTABLE_DB = 10

function gainAxis({ peakDbi }: AntennaStudy, depth: number): PlotAxis {
  const top = roundUp(peakDbi + 2, 5)
  return { label: 'Gain', unit: 'dBi', span: [top - depth, top] }
}

/** Degrees. */
function spanOf({ study, antenna, view }: Props, cut: PatternCut): Span {
  const { plane, sidelobe, centre } = cut
  const isElevation = plane === 'elevation' && study.cuts[0].plane === 'azimuth'
  const whole: Span = isElevation ? [-90, 90] : [-180, 180]
  if (view !== 'near') return whole
  const reach = NEAR_WIDTHS * (widthOf(cut) ?? 360)
  const hidesLobe = sidelobe && sidelobe.levelDb > -NOTABLE_DB && Math.abs(sidelobe.angle - centre) > reach
  if (hidesLobe || reach > 90 || Math.abs(centre) + reach > 180) {
    const isForward = antenna.type === 'sinc' || antenna.type === 'cosine' || (antenna.array && Math.abs(centre) <= 90)
    return isForward ? [-90, 90] : whole
  }
  const isShaped = antenna.type === 'cosecant-squared' && isElevation
  const top = Math.max(centre + reach, isShaped ? antenna.maximumElevation + 3 * antenna.beamwidth[1] : -180)
  return [Math.max(centre - reach, whole[0]), Math.min(top, whole[1])]
}

const POLAR_AXES = {
  azimuth: { label: 'Azimuth', zero: 'top' },
  elevation: { label: 'Elevation', names: { 90: 'Up', '-90': 'Down' } },
} as const

export function CutPlot({ cut, ...props }: Props & { cut: PatternCut }): ReactNode {
  const { study, view, sighting } = props
  const [zoom, setZoom] = useState<Zoom>({})
  const series = useMemo((): Series[] => {
    const { beam, element } = study.lines(cut, view === 'polar' ? undefined : zoom.x)
    if (!element) return [{ label: 'Gain', ...beam }]
    return [
      { label: 'Array', ...beam },
      { label: 'One element', ...element, colour: seriesColour(5), dashed: true },
    ]
  }, [study, cut, view, zoom.x])
  const { plane, held, sidelobe, halfPower } = cut
  const isAzimuth = plane === 'azimuth'
  const title = `${isAzimuth ? 'Azimuth' : 'Elevation'} cut${Math.abs(held) < 0.05 ? '' : ` at ${degrees(held)} ${isAzimuth ? 'el' : 'az'}`}`
  const markers: Marker[] = sidelobe
    ? [{ id: 'sidelobe', x: sidelobe.angle, y: study.peakDbi + sidelobe.levelDb, label: inDb(sidelobe.levelDb) }]
    : []
  if (view === 'polar') {
    return <PolarPlot {...{ title, series, markers }} angle={POLAR_AXES[plane]} radius={gainAxis(study, DEPTH.round)} />
  }
  const seen = sighting && cut === study.cuts[isAzimuth ? 0 : 1] && { x: sighting.angles[isAzimuth ? 0 : 1] }
  return (
    <LinePlot
      {...{ title, series, markers, zoom }}
      x={{ label: isAzimuth ? 'Azimuth' : 'Elevation', unit: '°', span: spanOf(props, cut) }}
      y={gainAxis(study, DEPTH.straight)}
      references={[
        ...(halfPower ? [{ x: halfPower[0], to: halfPower[1], colour: seriesColour(0) }] : []),
        ...(seen ? [{ ...seen, label: sighting.name, colour: 'var(--target)' }] : []),
      ]}
      onZoom={setZoom}
    />
  )
}

export function GainMap({ study, antenna, view, sighting }: Props): ReactNode {
  const [zoom, setZoom] = useState<Zoom>({})
  const [across, up] = useMemo((): Span[] => {
    if (study.cuts[0].plane !== 'azimuth')
      return [
        [-180, 180],
        [-90, 90],
      ]
    return study.cuts.map((cut) => spanOf({ study, antenna, view }, cut))
  }, [study, antenna, view])
  const grid = useMemo(() => study.map(zoom.x ?? across, zoom.y ?? up), [study, zoom, across, up])
  const markers: Marker[] = sighting
    ? [{ id: 'seen', x: sighting.angles[0], y: sighting.angles[1], label: sighting.name, colour: 'var(--target)' }]
    : []
  return (
    <MapPlot
      title="Gain map"
      x={{ label: 'Azimuth', unit: '°', span: across }}
      y={{ label: 'Elevation', unit: '°', span: up }}
      value={gainAxis(study, DEPTH.round)}
      {...{ grid, markers, zoom }}
      onZoom={setZoom}
    />
  )
}
