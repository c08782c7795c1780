// The I/Q as it was recorded: one pulse's window against time, or the spectrum over all pulses.
import { type ReactNode, useMemo } from 'react'
import type { Line } from '../../../core/scoring/results'
import type { FrameResults } from '../../../core/views/answers'
import { extent, LinePlot, type Series, seriesColour } from '../../plots'
import { Segmented } from '../../ui'
import { FrameControls } from '../controls/FrameControls'
import { Stepper } from '../controls/Stepper'
import { useDisplay, useSpan, useZoom } from '../display'
import { usePicked } from '../echoes'
import { type Frame, useFrameResults } from '../frame-feed'
import { runLabel } from '../source'
import { useSubject } from '../subject'
import { useSteadySpan } from './levels'
import { markedEchoes, markProps, markTruth, OVERLAY_COLOUR } from './marks'
import { FrameStatus } from './Status'

const DOMAINS = [
  { value: 'time', label: 'Time' },
  { value: 'spectrum', label: 'Spectrum' },
] as const

/** dB of a spectrum that are shown below its peak, at most. */
const SPECTRUM_DEPTH = 90
/** Whose starts are marked over the I/Q. */
const MOST_ECHOES = 20

function overlaid({ overlay }: Frame, lineOf: (results: FrameResults) => Line | undefined): Series[] {
  const line = overlay && lineOf(overlay)
  return overlay && line ? [{ ...line, label: runLabel(overlay.run), colour: OVERLAY_COLOUR }] : []
}

type Props<T> = { frame: Frame; data: T; controls: ReactNode }

function Waveform({ frame, data, controls }: Props<NonNullable<FrameResults['iq']>>): ReactNode {
  const series = useMemo(
    () => [
      { ...data.magnitude, label: 'Magnitude', colour: 'var(--text-muted)' },
      { ...data.i, label: 'I', colour: seriesColour(0) },
      { ...data.q, label: 'Q', colour: seriesColour(2) },
      ...overlaid(frame, ({ iq }) => iq?.magnitude),
    ],
    [frame, data],
  )
  const { receiver, waveform } = frame.link
  const { start } = receiver.sensor.window
  const most = 1.3 * extent(series.map(({ y }) => y))[1]
  const starts = markedEchoes(frame)
    .slice(0, MOST_ECHOES)
    .map(({ target, route, range }) => ({
      target,
      route,
      x: (2 * range) / frame.scenario.environment.propagationSpeed,
      y: 0.9 * most,
    }))
  const marks = markProps(
    frame,
    markTruth(
      frame,
      starts,
      usePicked((state) => state.echo),
    ),
  )
  return (
    <LinePlot
      title="Raw I/Q"
      x={{ label: 'Time from the pulse', unit: 's', span: [start, start + frame.info.samples / waveform.sampleRate] }}
      y={{ label: 'Amplitude', unit: '√W', span: [-most, most] }}
      series={series}
      controls={controls}
      {...useZoom('delay', 'amplitude')}
      {...marks}
    />
  )
}

function Spectrum({ frame, data, controls }: Props<Line>): ReactNode {
  const series = useMemo(
    () => [{ ...data, label: 'Mean over the pulses' }, ...overlaid(frame, ({ spectrum }) => spectrum)],
    [frame, data],
  )
  const [floor, peak] = extent(series.map(({ y }) => y))

  const span = useSteadySpan([Math.max(floor, peak - SPECTRUM_DEPTH), peak + 1])
  const half = frame.link.waveform.sampleRate / 2
  return (
    <LinePlot
      title="Spectrum"
      x={{ label: 'Frequency from the carrier', unit: 'Hz', span: [-half, half] }}
      y={{ label: 'Density', unit: 'dBW/Hz', span }}
      series={series}
      controls={controls}
      {...useZoom('frequency', 'density')}
    />
  )
}

export function Samples(): ReactNode {
  const { domain, pulse: asked } = useDisplay()
  const pulses = useSubject()?.link.layout.pulses ?? 1
  const pulse = Math.min(asked, pulses - 1)
  const [time, frequency] = [useSpan('delay'), useSpan('frequency')]
  const feed = useFrameResults(
    domain === 'time' ? { iq: { pulse, time }, detections: true } : { spectrum: { frequency } },
  )
  const frame = feed.answer
  const controls = (
    <FrameControls channels="elements">
      {frame?.iq && (
        <Stepper label="Pulse" index={pulse} count={pulses} onChange={(next) => useDisplay.setState({ pulse: next })} />
      )}
      <Segmented
        label="Domain"
        value={domain}
        options={DOMAINS}
        onChange={(next) => useDisplay.setState({ domain: next })}
      />
    </FrameControls>
  )
  return (
    <FrameStatus feed={feed}>
      {(frame?.iq && <Waveform frame={frame} data={frame.iq} controls={controls} />) ||
        (frame?.spectrum && <Spectrum frame={frame} data={frame.spectrum} controls={controls} />)}
    </FrameStatus>
  )
}
