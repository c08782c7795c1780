import { ZoomIn } from 'lucide-react'
import { type ReactNode, useMemo, useState } from 'react'
import { clamp, roundUp } from '../../../core/math/scalar'
import { WINDOW_TITLES } from '../../../core/processing/windows'
import type { Waveform } from '../../../core/schema'
import { pulseLength } from '../../../core/waveforms/pulse'
import { maskBound } from '../../../core/waveforms/shaped-pulse'
import { useDocument } from '../../document'
import {
  LinePlot,
  MapPlot,
  type Marker,
  type PlotAxis,
  type Series,
  type Span,
  seriesColour,
  usePlotView,
} from '../../plots'
import { Button, Segmented } from '../../ui'
import { inDb } from '../format'
import type { WaveformAnswer } from '../studies'
import type { ZoomProps } from '../use-study'
import { MaskHandles } from './MaskHandles'
import type { Mask } from './mask'

type Props = ZoomProps & { answer: WaveformAnswer }

/** Of a curve that is there to compare with. */
const FAINT = 'color-mix(in srgb, var(--series-6) 50%, var(--surface))'

/** s */
function durationOf(waveform: Waveform): number {
  return pulseLength(waveform) / waveform.sampleRate
}

function delayAxis(waveform: Waveform): PlotAxis {
  return { label: 'Delay', unit: 's', span: [-durationOf(waveform), durationOf(waveform)] }
}

/** The mask's bounds from one end of the sampled band to the other. */
function boundsOf(mask: Mask, sampleRate: number): Record<'x' | 'lower' | 'upper', number[]> {
  const [lowerAt, upperAt] = [maskBound(mask, 'lowerDb'), maskBound(mask, 'upperDb')]
  const end = (frequency: number): Mask[number] => ({
    frequency,
    lowerDb: lowerAt(frequency),
    upperDb: upperAt(frequency),
  })
  const points = [
    end(-sampleRate / 2),
    ...mask.filter(({ frequency }) => Math.abs(frequency) <= sampleRate / 2),
    end(sampleRate / 2),
  ]
  return {
    x: points.map((point) => point.frequency),
    lower: points.map((point) => point.lowerDb),
    upper: points.map((point) => point.upperDb),
  }
}

/** Shades what lies between the bounds. */
function Allowed({ x, lower, upper }: ReturnType<typeof boundsOf>): ReactNode {
  const view = usePlotView()
  const edge = (levels: number[]): string[] => x.map((at, i) => `${view.x(at)},${view.y(levels[i])}`)
  return (
    <svg width={view.width} height={view.height} aria-hidden="true">
      <polygon className="mask-allowed" points={[...edge(upper), ...edge(lower).reverse()].join(' ')} />
    </svg>
  )
}

function levelSpan(waveform: Waveform): Span {
  if (waveform.type !== 'shaped') return [-60, 5]
  const uppers = waveform.spectrum.map(({ upperDb }) => upperDb)
  const top = roundUp(uppers.reduce((a, b) => Math.max(a, b)) + 5, 10)
  return [
    clamp(
      roundUp(
        uppers.reduce((a, b) => Math.min(a, b)),
        10,
      ) - 30,
      top - 130,
      top - 70,
    ),
    top,
  ]
}

/** The mask is the one of `waveform`, as it stands; the curves may be a step behind it. */
export function SpectrumPlot({ answer, waveform, ...zoom }: Props & { waveform: Waveform }): ReactNode {
  // The axis holds still under a drag.
  const settled =
    useDocument(({ gesture }) => gesture?.scenario.waveforms.find(({ id }) => id === waveform.id)) ?? waveform
  const { sampleRate } = waveform
  const bounds = useMemo(
    () => (waveform.type === 'shaped' ? boundsOf(waveform.spectrum, waveform.sampleRate) : undefined),
    [waveform],
  )
  const series = useMemo((): Series[] => {
    const { final, initial } = answer.spectrum
    if (!bounds || !initial) return [{ label: 'Level', ...final }]
    const wanted = { x: bounds.x, colour: seriesColour(2) }
    return [
      { label: 'Initial', ...initial, colour: FAINT },
      { label: 'Final', ...final, colour: seriesColour(0) },
      { label: 'Wanted max', ...wanted, y: bounds.upper },
      { label: 'Wanted min', ...wanted, y: bounds.lower, dashed: true },
    ]
  }, [answer.spectrum, bounds])
  return (
    <LinePlot
      title="Spectrum"
      x={{ label: 'From the carrier', unit: 'Hz', span: [-sampleRate / 2, sampleRate / 2] }}
      y={{ label: 'Level', unit: 'dB', span: levelSpan(settled) }}
      series={series}
      {...zoom}
    >
      {bounds && <Allowed {...bounds} />}
      {waveform.type === 'shaped' && <MaskHandles waveform={waveform} />}
    </LinePlot>
  )
}

const TIME_VIEWS = [
  { value: 'samples', label: 'I/Q' },
  { value: 'phase', label: 'Phase' },
  { value: 'frequency', label: 'Frequency' },
] as const

export function TimePlot({ answer: { time, waveform }, zoom, onZoom }: Props): ReactNode {
  const [wanted, setWanted] = useState<(typeof TIME_VIEWS)[number]['value']>('samples')
  const shown = wanted === 'frequency' && !time.frequency ? 'phase' : wanted
  const { y, series } = useMemo((): { y: PlotAxis; series: Series[] } => {
    if (shown === 'frequency' && time.frequency) {
      const span: Span = [-waveform.sampleRate / 2, waveform.sampleRate / 2]
      return { y: { label: 'From the carrier', unit: 'Hz', span }, series: [{ label: 'Frequency', ...time.frequency }] }
    }
    if (shown === 'phase') {
      const span: Span | undefined = time.frequency ? undefined : [-200, 200]
      return { y: { label: 'Phase', unit: '°', span }, series: [{ label: 'Phase', ...time.phase }] }
    }
    const top = 1.2 * time.magnitude.y.reduce((a, b) => Math.max(a, b), waveform.type === 'samples' ? 1e-30 : 1)
    return {
      y: { label: 'Amplitude', span: [-top, top] },
      series: [
        { label: 'I', ...time.i, colour: seriesColour(0) },
        { label: 'Q', ...time.q, colour: seriesColour(1) },
        { label: 'Magnitude', ...time.magnitude, colour: 'var(--text)', dashed: true },
      ],
    }
  }, [shown, time, waveform])
  const choose = (view: typeof wanted): void => {
    setWanted(view)
    onZoom({ x: zoom.x })
  }
  const duration = durationOf(waveform)
  return (
    <LinePlot
      title="Pulse"
      x={{ label: 'Time', unit: 's', span: [-0.03 * duration, 1.03 * duration] }}
      y={y}
      series={series}
      controls={
        <Segmented
          label="Pulse view"
          value={shown}
          options={TIME_VIEWS.slice(0, time.frequency ? 3 : 2)}
          onChange={choose}
        />
      }
      zoom={zoom}
      onZoom={onZoom}
    />
  )
}

/** Widths of the main lobe, on each side of it, in a close view. */
const NEAR_LOBES = 12

export function CompressedPlot({ answer: { matched, windowed, window, waveform }, ...zoom }: Props): ReactNode {
  const series = useMemo((): Series[] => {
    if (!windowed) return [{ label: 'Level', ...matched.line }]
    return [
      { label: 'No window', ...matched.line, colour: FAINT },
      { label: WINDOW_TITLES[window], ...windowed.line, colour: seriesColour(0) },
    ]
  }, [matched, windowed, window])
  const { sidelobe, width } = windowed ?? matched
  const near = NEAR_LOBES * width
  const closer = !zoom.zoom.x && near < durationOf(waveform) / 2 && (
    <Button variant="ghost" icon={ZoomIn} onClick={() => zoom.onZoom({ x: [-near, near] })}>
      Main lobe
    </Button>
  )
  const markers: Marker[] = sidelobe
    ? [
        {
          id: 'sidelobe',
          x: windowed ? sidelobe.delay : Math.abs(sidelobe.delay),
          y: sidelobe.levelDb,
          label: `Peak sidelobe ${inDb(sidelobe.levelDb)}`,
        },
      ]
    : []
  const floor = Math.min(-60, roundUp(sidelobe?.levelDb ?? 0, 10) - 40)
  return (
    <LinePlot
      title={windowed ? 'Compressed pulse' : 'Autocorrelation'}
      x={delayAxis(waveform)}
      y={{ label: 'Level', unit: 'dB', span: [Math.max(floor, -120), 5] }}
      series={series}
      markers={markers}
      controls={closer}
      {...zoom}
    />
  )
}

export function AmbiguityPlot({ answer: { ambiguity, dopplerReach, waveform, windowed }, ...zoom }: Props): ReactNode {
  return (
    <MapPlot
      title="Ambiguity"
      x={delayAxis(waveform)}
      y={{ label: 'Doppler shift', unit: 'Hz', span: [-dopplerReach, dopplerReach] }}
      value={{ label: 'Level', unit: 'dB', span: [windowed ? -60 : -40, 0] }}
      grid={ambiguity}
      {...zoom}
    />
  )
}
