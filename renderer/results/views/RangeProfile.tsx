import { memo, type ReactNode, useMemo } from 'react'
import { clamp, lerp } from '../../../core/math/scalar'
import type { FrameResults } from '../../../core/views/answers'
import { extent, LinePlot, type Marker, type Point, type Series } from '../../plots'
import { FrameControls } from '../controls/FrameControls'
import { useSpan, useZoom } from '../display'
import { type Frame, useFrameResults } from '../frame-feed'
import { runLabel } from '../source'
import { useClutterPick } from './clutter-pick'
import { isNoisy, rangeAxis, useLevelSpan } from './levels'
import { OVERLAY_COLOUR, useMarks } from './marks'
import { FrameStatus } from './Status'

/** A click picks the echo that lies within this share of the ranges in view, at any height. */
const PICK_REACH = 0.012

const NOISE = { label: 'Mean noise', colour: 'var(--text-muted)', dashed: true }

function Profile({ frame, profile }: { frame: Frame; profile: NonNullable<FrameResults['profile']> }): ReactNode {
  const { info, noise, overlay } = frame
  const series = useMemo((): Series[] => {
    const { x, threshold } = profile
    const other = overlay?.profile && { ...overlay.profile, label: runLabel(overlay.run), colour: OVERLAY_COLOUR }
    return [
      { ...profile, label: 'Measured' },
      ...(other ? [other] : []),
      { x, y: threshold, label: 'Threshold', colour: 'var(--text-muted)' },
    ]
  }, [profile, overlay])
  const floors = [noise, overlay?.noise].filter(isNoisy).map(({ powerDbw }) => powerDbw)
  const span = useLevelSpan(
    extent([profile.y, overlay?.profile?.y ?? []])[1],
    isNoisy(noise) ? Math.min(...floors) : undefined,
  )
  const marks = useMarks(frame, (mark) =>
    clamp(('powerDbw' in mark ? mark.powerDbw : mark.receivedPowerDbw) ?? -Infinity, lerp(...span, 0.05), span[1]),
  )
  const x = rangeAxis(frame.link, info.range)
  const zoom = useZoom('range', 'level')
  const inView = zoom.zoom.x ?? x.span
  const clutter = useClutterPick(frame, marks, { span: inView, heightOf: ({ powerDbw }) => clamp(powerDbw, ...span) })

  function pick(marker: Marker | undefined, point: Point): void {
    const [low, high] = inView
    const away = (each: Marker): number => Math.abs(each.x - point.x)
    const near = marks.markers.filter((each) => away(each) < PICK_REACH * (high - low))
    clutter.onPick(marker ?? near.sort((a, b) => away(a) - away(b))[0], point)
  }

  return (
    <LinePlot
      title="Range profile"
      x={x}
      y={{ label: 'Power', unit: 'dBW', span }}
      series={series}
      references={isNoisy(noise) ? [{ y: noise.powerDbw }] : []}
      controls={<FrameControls />}
      {...zoom}
      {...marks}
      legend={isNoisy(noise) ? [NOISE, ...marks.legend] : marks.legend}
      markers={clutter.markers}
      onPick={pick}
    />
  )
}

/** Drawn again only for a new answer, and not as each question leaves. */
const LatestProfile = memo(Profile)

export function RangeProfile(): ReactNode {
  const feed = useFrameResults({ profile: { range: useSpan('range') }, detections: true })
  const frame = feed.answer
  return (
    <FrameStatus feed={feed}>{frame?.profile && <LatestProfile frame={frame} profile={frame.profile} />}</FrameStatus>
  )
}
