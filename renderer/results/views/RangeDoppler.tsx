import { memo, type ReactNode, useMemo } from 'react'
import type { Grid } from '../../../core/scoring/results'
import { edgesOf, MapPlot } from '../../plots'
import { Segmented, shownUnit } from '../../ui'
import { FrameControls } from '../controls/FrameControls'
import { useDisplay, useSpan, useZoom } from '../display'
import { type Frame, useFrameResults } from '../frame-feed'
import { useClutterPick } from './clutter-pick'
import { isNoisy, MAP_WIDTH, rangeAxis, useMapLevels } from './levels'
import { useMarks } from './marks'
import { NotchView, notchLine } from './notch'
import { FrameStatus } from './Status'

function DopplerMap({ frame, map }: { frame: Frame; map: Grid }): ReactNode {
  const { info, noise } = frame
  const unit = useDisplay((display) => display.dopplerUnit)
  const scale = unit === 'Hz' ? 1 : info.wavelength / 2
  const scaled = useMemo(
    () => ({ ...map, y: { ...map.y, first: map.y.first * scale, step: map.y.step * scale } }),
    [map, scale],
  )
  const [low, high] = edgesOf(info.doppler)
  const speed = info.bistatic ? 'Bistatic speed' : 'Closing speed'
  const x = rangeAxis(frame.link, info.range)
  const zoom = useZoom('range', 'doppler', scale)
  const marks = useMarks(frame, ({ dopplerShift }) => dopplerShift * scale, frame.overlay)
  const clutter = useClutterPick(frame, marks, {
    span: zoom.zoom.x ?? x.span,
    shiftAt: (y) => y / scale,
    heightOf: ({ dopplerShift }) => dopplerShift * scale,
  })
  return (
    <MapPlot
      title={info.pulses > 1 ? 'Range-Doppler' : 'Range-Doppler: one pulse measures no Doppler'}
      x={x}
      y={{
        ...(unit === 'Hz' ? { label: 'Doppler' } : { label: speed, measure: 'speed' }),
        unit,
        span: [low * scale, high * scale],
      }}
      references={notchLine(frame, scale)}
      controls={
        <FrameControls>
          {info.notch && <NotchView />}
          <Segmented
            label="Doppler axis"
            value={unit}
            options={
              [
                { value: 'Hz', label: 'Hz' },
                { value: 'm/s', label: shownUnit('speed').unit },
              ] as const
            }
            onChange={(dopplerUnit) => useDisplay.setState({ dopplerUnit })}
          />
        </FrameControls>
      }
      {...useMapLevels(scaled, isNoisy(noise) ? noise.powerDbw : undefined)}
      {...zoom}
      {...marks}
      {...clutter}
    />
  )
}

/** Drawn again only for a new answer, and not as each question leaves. */
const LatestDopplerMap = memo(DopplerMap)

export function RangeDoppler(): ReactNode {
  const notched = useDisplay(({ notch }) => notch === 'notched')
  const rangeDoppler = { width: MAP_WIDTH, range: useSpan('range'), doppler: useSpan('doppler'), notched }
  const feed = useFrameResults({ rangeDoppler, detections: true })
  const frame = feed.answer
  return (
    <FrameStatus feed={feed}>
      {frame?.rangeDoppler && <LatestDopplerMap frame={frame} map={frame.rangeDoppler} />}
    </FrameStatus>
  )
}
