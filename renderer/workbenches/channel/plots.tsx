import { type ReactNode, useMemo } from 'react'
import { clamp, roundUp } from '../../../core/math/scalar'
import {
  type Arrivals,
  LOSS_TERMS,
  type Lobing,
  type LossCurves,
  type Losses,
} from '../../../core/studies/channel-study'
import { extent, LinePlot, type PlotAxis, type Series, type Span, seriesColour } from '../../plots'
import type { ZoomProps } from '../use-study'

export const LOSS_NAMES: Record<keyof Losses, string> = {
  total: 'Total',
  spreading: 'Spreading',
  gas: 'Gas',
  fog: 'Fog',
  rain: 'Rain',
}

const LOSS_COLOURS: Record<keyof Losses, string> = {
  total: 'var(--text)',
  spreading: seriesColour(4),
  gas: seriesColour(2),
  fog: seriesColour(3),
  rain: seriesColour(0),
}

/** dB. A logarithmic axis stays within these. */
const LOSS_LIMITS: Span = [1e-3, 1e4]

type LossProps = ZoomProps & {
  title: string
  x: PlotAxis
  curves: LossCurves
  view: LossView
  /** Where the path stands on the x axis. */
  here: { x: number; label: string; losses: Losses }
}

/** Each term on a logarithmic axis; the total and the spreading; or the atmosphere's terms alone. */
export type LossView = 'split' | 'total' | 'air'

const TERMS_IN: Record<LossView, readonly (keyof Losses)[]> = {
  split: LOSS_TERMS,
  total: ['total', 'spreading'],
  air: ['gas', 'fog', 'rain'],
}

function lossAxis({ view, x, here }: Pick<LossProps, 'view' | 'x' | 'here'>, series: readonly Series[]): PlotAxis {
  const [least, most] = extent(series.map(({ y }) => y))
  const axis = { label: 'Loss', unit: 'dB' }
  // Absorption lines would flatten all else on a linear axis.
  if (view === 'total')
    return most > 2 * here.losses.total
      ? { ...axis, span: [roundUp(least, 50) - 50, roundUp(2 * here.losses.total, 50)] }
      : axis
  if (view === 'air' && !x.log) return axis
  const faintest = Math.min(...LOSS_TERMS.map((term) => here.losses[term] || Infinity)) / 3
  const [low, high] = [Math.floor(Math.log10(faintest)), Math.ceil(Math.log10(most))].map((power) =>
    clamp(10 ** power, ...LOSS_LIMITS),
  )
  return { ...axis, log: true, span: [Math.min(low, high / 100), high] }
}

export function LossPlot({ title, x, curves, view: wanted, here, ...zoom }: LossProps): ReactNode {
  // In a vacuum the total is the spreading.
  const isVacuum = here.losses.total === here.losses.spreading
  const view = isVacuum ? 'total' : wanted
  const series = useMemo((): Series[] => {
    if (isVacuum) return [{ label: LOSS_NAMES.spreading, x: curves.x, y: curves.spreading }]
    return TERMS_IN[view]
      .filter((term) => curves[term].some((loss) => loss > 0))
      .map((term) => ({
        label: LOSS_NAMES[term],
        x: curves.x,
        y: curves[term],
        colour: LOSS_COLOURS[term],
        dashed: term === 'spreading',
      }))
  }, [curves, view, isVacuum])
  const marker = { id: 'here', x: here.x, y: here.losses.total, label: here.label, colour: 'var(--target)' }
  return (
    <LinePlot
      title={title}
      x={x}
      y={lossAxis({ view, x, here }, series)}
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
      title="Two-ray gain"
      x={{ label: isEcho ? 'Height of the target' : 'Height of the receiver', unit: 'm', span }}
      y={{ label: 'Over the direct route', unit: 'dB', span: [floor, 15] }}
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
