import type { ReactNode } from 'react'
import type { FrameResults } from '../../../core/views/answers'
import { MapPlot } from '../../plots'
import { FrameControls } from '../controls/FrameControls'
import { useSpan, useZoom } from '../display'
import { type Frame, useFrameResults } from '../frame-feed'
import { useSettings } from '../processing'
import { isNoisy, MAP_WIDTH, rangeAxis, useMapLevels } from './levels'
import { useMarks } from './marks'
import { FrameStatus } from './Status'

function AngleMap({ frame, map }: { frame: Frame; map: NonNullable<FrameResults['rangeAngle']> }): ReactNode {
  const { info, noise } = frame
  const part = map.angle === 'azimuth' ? 0 : 1
  const beam = useSettings((settings) => settings.beam)
  return (
    <MapPlot
      title="Range-angle"
      x={rangeAxis(frame.link, info.range)}
      y={{ label: part === 0 ? 'Azimuth' : 'Elevation', unit: '°' }}
      references={beam && [{ y: beam[part], label: 'Beam' }]}
      controls={<FrameControls channels={false} />}
      {...useMapLevels(map, isNoisy(noise) ? noise.powerDbw : undefined)}
      {...useZoom('range', 'angle')}
      {...useMarks(frame, ({ angleOfArrival }) => angleOfArrival?.[part], frame.overlay)}
    />
  )
}

export function RangeAngle(): ReactNode {
  const elevation = useSettings(({ beam }) => beam?.[1])
  const feed = useFrameResults({
    rangeAngle: { width: MAP_WIDTH, range: useSpan('range'), elevation },
    detections: true,
  })
  const frame = feed.answer
  return <FrameStatus feed={feed}>{frame?.rangeAngle && <AngleMap frame={frame} map={frame.rangeAngle} />}</FrameStatus>
}
