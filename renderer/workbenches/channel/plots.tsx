import { type ReactNode, useMemo } from 'react'
import { clamp, roundUp } from '../../../core/math/scalar'
import type { Arrivals, Lobing, LossCurves, Losses } from '../../../core/studies/channel-study'
import { extent, LinePlot, type PlotAxis, type Series, type Span, seriesColour } from '../../plots'
import type { ZoomProps } from '../use-study'

export const LOSS_NAMES: Record<keyof Losses, string> = {
  total: 'Total',
  spreading: 'Spreading',
  diffraction: 'Diffraction',
  gas: 'Gas',
  fog: 'Fog',
  rain: 'Rain',
}

const LOSS_COLOURS: Record<keyof Losses, string> = {
  total: 'var(--text)',
  spreading: seriesColour(4),
  diffraction: seriesColour(1),
  gas: seriesColour(2),
  fog: seriesColour(3),
  rain: seriesColour(0),
}

/** dB/km. A logarithmic axis stays within these. */
const ATTENUATION_LIMITS: Span = [1e-4, 1e3]
/** dB shown on each side of the path's own loss. Absorption lines and the first metres would flatten all else. */
const LOSS_REACH = { below: 60, above: 120 }

type LossProps = ZoomProps & {
  title: string
  x: PlotAxis
  curves: LossCurves
  view: LossView
  /** The path's length. If given, the atmosphere's terms are drawn for each kilometre, as the ITU-R draws them. */
  kilometres?: number
  /** Where the path stands on the x axis. */
  here: { x: number; label: string; losses: Losses }
}

/** The total and the spreading, or the atmosphere's terms alone. */
export type LossView = 'total' | 'air'

const TERMS_IN: Record<LossView, readonly (keyof Losses)[]> = {
  total: ['total', 'spreading'],
  air: ['gas', 'fog', 'rain'],
}

function totalAxis(series: readonly Series[], hereDb: number): PlotAxis {
  const [least, most] = extent(series.map(({ y }) => y))
  const low = roundUp(Math.max(least, hereDb - LOSS_REACH.below), 20) - 20
  return {
    label: 'Loss',
    unit: 'dB',
    span: [Math.max(low, 0), roundUp(Math.min(most, hereDb + LOSS_REACH.above) + 1, 20)],
  }
}

function attenuationAxis(series: readonly Series[]): PlotAxis {
  const [least, most] = extent(
    series.map(({ y }) => y),
    true,
  )
  const [low, high] = [Math.floor(Math.log10(least)), Math.ceil(Math.log10(most))].map((power) =>
    clamp(10 ** power, ...ATTENUATION_LIMITS),
  )
  return { label: 'Attenuation', unit: 'dB/km', log: true, span: [Math.min(low, high / 100), high] }
}

export function LossPlot({ title, x, curves, view: wanted, kilometres, here, ...zoom }: LossProps): ReactNode {
  const view = TERMS_IN.air.some((term) => here.losses[term] > 0) ? wanted : 'total'
  const isVacuum = curves.total.every((loss, i) => loss === curves.spreading[i])
  const over = view === 'air' ? kilometres : undefined
  const series = useMemo((): Series[] => {
    if (isVacuum && view === 'total') return [{ label: LOSS_NAMES.spreading, x: curves.x, y: curves.spreading }]
    return TERMS_IN[view]
      .filter((term) => curves[term].some((loss) => loss > 0))
      .map((term) => ({
        label: LOSS_NAMES[term],
        x: curves.x,
        y: over ? curves[term].map((loss) => loss / over) : curves[term],
        colour: LOSS_COLOURS[term],
        dashed: term === 'spreading',
      }))
  }, [curves, view, isVacuum, over])
  const marker = { id: 'here', x: here.x, y: here.losses.total, label: here.label, colour: 'var(--target)' }
  const airAxis = over ? attenuationAxis(series) : { label: 'Loss', unit: 'dB' }
  const alone = view === 'air' && series.length === 1 ? `: ${series[0].label.toLowerCase()} alone` : ''
  return (
    <LinePlot
      title={(over ? 'Attenuation by frequency' : title) + alone}
      x={x}
      y={view === 'air' ? airAxis : totalAxis(series, here.losses.total)}
      series={series}
      references={[{ x: here.x, label: view === 'air' ? here.label : undefined }]}
      markers={view === 'air' ? [] : [marker]}
      {...zoom}
    />
  )
}

/** dB, the lowest that is shown of a null. */
const NULL_DEPTH = -40

export function LobingPlot({
  lobing,
  name,
  isEcho,
  ...zoom
}: ZoomProps & { lobing: Lobing; name: string; isEcho: boolean }): ReactNode {
  const series = useMemo(
    (): Series[] => [
      { label: 'Ground alone', ...lobing.groundAlone, colour: seriesColour(5), dashed: true },
      { label: 'With antennas', ...lobing.actual, colour: seriesColour(0) },
    ],
    [lobing],
  )
  const { height, gainDb, span } = lobing
  const [least] = extent(series.map(({ y }) => y))
  const floor = clamp(roundUp(least, 10) - 10, NULL_DEPTH, -10)
  return (
    <LinePlot
      title={lobing.isRound ? 'Propagation factor' : 'Two-ray gain'}
      x={{ label: isEcho ? 'Height of the target' : 'Height of the receiver', unit: 'm', measure: 'altitude', span }}
      y={{ label: lobing.isRound ? 'Over free space' : 'Over the direct route', unit: 'dB', span: [floor, 15] }}
      series={series}
      references={[{ x: height }]}
      markers={[{ id: 'here', x: height, y: Math.max(gainDb, NULL_DEPTH), label: name, colour: 'var(--target)' }]}
      {...zoom}
    />
  )
}

export function ArrivalsPlot({ arrivals, ...zoom }: ZoomProps & { arrivals: Arrivals }): ReactNode {
  const series = useMemo((): Series[] => {
    const { sent, direct, reflected, combined } = arrivals
    const before: Series = { label: 'Sent', ...sent, colour: 'var(--text)', dashed: true }
    if (!reflected || !combined) return [{ label: 'Received', ...direct, kind: 'area' }, before]
    return [
      { label: 'Combined', ...combined, kind: 'area' },
      { label: 'Direct', ...direct, colour: seriesColour(2) },
      { label: 'Reflected', ...reflected, colour: seriesColour(1) },
      before,
    ]
  }, [arrivals])
  const [, top] = extent(series.map(({ y }) => y))
  return (
    <LinePlot
      title="Pulse"
      x={{ label: 'Time from the direct arrival', unit: 's', span: arrivals.span }}
      y={{ label: 'Magnitude over free space', span: [0, Math.ceil(2.2 * top) / 2] }}
      series={series}
      {...zoom}
    />
  )
}
