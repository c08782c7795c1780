import { type ReactNode, useMemo } from 'react'
import {
  type Arrivals,
  LOSS_TERMS,
  type Lobing,
  type LossCurves,
  type Losses,
} from '../../../core/analysis/channel-study'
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
  log: boolean
  /** Where the path stands on the x axis. */
  here: { x: number; label: string; losses: Losses }
}

export function LossPlot({ title, x, curves, log, here, ...zoom }: LossProps): ReactNode {
  const series = useMemo(() => {
    const terms = LOSS_TERMS.filter((term) => curves[term].some((loss) => loss > 0))
    // In a vacuum the total is the spreading.
    return (terms.length > 2 ? terms : (['spreading'] as const)).map(
      (term): Series => ({
        label: LOSS_NAMES[term],
        x: curves.x,
        y: curves[term],
        colour: LOSS_COLOURS[term],
        dashed: term === 'spreading' && terms.length > 2,
      }),
    )
  }, [curves])
  const isLog = log && series.length > 1
  const least = Math.min(...LOSS_TERMS.map((term) => here.losses[term] || Infinity)) / 3
  const [, most] = extent([curves.total])
  const decades: Span = [
    Math.max(10 ** Math.floor(Math.log10(least)), LOSS_LIMITS[0]),
    Math.min(10 ** Math.ceil(Math.log10(most)), LOSS_LIMITS[1]),
  ]
  // Absorption lines would flatten all else on a linear axis.
  const linear: Span | undefined =
    most > 3 * here.losses.total ? [0, 100 * Math.ceil(here.losses.total / 50)] : undefined
  return (
    <LinePlot
      title={title}
      x={x}
      y={{ label: 'Loss', unit: 'dB', log: isLog, span: isLog && decades[0] < decades[1] ? decades : linear }}
      series={series}
      references={[{ x: here.x }]}
      markers={[{ id: 'here', x: here.x, y: here.losses.total, label: here.label, colour: 'var(--target)' }]}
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
  return (
    <LinePlot
      title="Two-ray gain"
      x={{ label: isEcho ? 'Height of the target' : 'Height of the receiver', unit: 'm', span }}
      y={{ label: 'Over the direct route', unit: 'dB', span: [NULL_DEPTH, 20] }}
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
