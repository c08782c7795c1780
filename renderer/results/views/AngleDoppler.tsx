import type { ReactNode } from 'react'
import type { FrameResults } from '../../../core/views/answers'
import { MapPlot, type Span } from '../../plots'
import { QuantityField } from '../../ui'
import { FrameControls } from '../controls/FrameControls'
import { setSpan, useDisplay, useSpan, useZoom } from '../display'
import { type Frame, useFrameResults } from '../frame-feed'
import { useSettings } from '../processing'
import { isNoisy, rangeAxis, useMapLevels } from './levels'
import { useMarks } from './marks'
import { NotchView, notchLine } from './notch'
import { FrameStatus } from './Status'

/** The stretch of ranges, which is the zoom of the views with a range axis. An emptied field goes back to the map's end. */
function Ranges({ whole }: { whole: Span }): ReactNode {
  const [from, to] = useSpan('range') ?? whole
  // An end that is moved past the other takes it along, which leaves one range.
  const setFrom = (range: number): void => setSpan('range', [range, Math.max(range, to)])
  const setTo = (range: number): void => setSpan('range', [Math.min(from, range), range])
  const common = { unit: 'm', measure: 'range', digits: 4, min: 0, max: whole[1] } as const
  return (
    <span className="stretch">
      From
      <QuantityField
        {...common}
        label="Nearest range"
        value={from}
        onCommit={setFrom}
        onClear={() => setFrom(whole[0])}
      />
      to
      <QuantityField {...common} label="Farthest range" value={to} onCommit={setTo} onClear={() => setTo(whole[1])} />
    </span>
  )
}

function RidgeMap({ frame, map }: { frame: Frame; map: NonNullable<FrameResults['angleDoppler']> }): ReactNode {
  const { info, noise } = frame
  const part = map.angle === 'azimuth' ? 0 : 1
  const [near, far] = map.range
  const marks = useMarks(
    frame,
    ({ range, dopplerShift }) =>
      Math.abs(range - (near + far) / 2) <= (far - near + info.rangeResolution) / 2 ? dopplerShift : undefined,
    frame.overlay,
    ({ angleOfArrival }) => angleOfArrival?.[part],
  )
  return (
    <MapPlot
      title="Angle-Doppler"
      x={{ label: part === 0 ? 'Azimuth' : 'Elevation', unit: '°' }}
      y={{ label: 'Doppler', unit: 'Hz' }}
      references={notchLine(frame, 1)}
      controls={
        <FrameControls channels={false}>
          {info.notch && <NotchView />}
          <Ranges whole={rangeAxis(frame.link, info.range).span} />
        </FrameControls>
      }
      {...useMapLevels(map, isNoisy(noise) ? noise.powerDbw : undefined)}
      {...useZoom('angle', 'doppler')}
      {...marks}
    />
  )
}

export function AngleDoppler(): ReactNode {
  const elevation = useSettings(({ beam }) => beam?.[1])
  const notched = useDisplay(({ notch }) => notch === 'notched')
  const feed = useFrameResults({
    angleDoppler: { range: useSpan('range'), doppler: useSpan('doppler'), elevation, notched },
    detections: true,
  })
  const frame = feed.answer
  return (
    <FrameStatus feed={feed}>{frame?.angleDoppler && <RidgeMap frame={frame} map={frame.angleDoppler} />}</FrameStatus>
  )
}
