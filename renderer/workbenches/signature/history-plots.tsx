import { type ReactNode, useMemo } from 'react'
import { roundUp } from '../../../core/math/scalar'
import type { SignatureHistory } from '../../../core/studies/signature-study'
import { extent, LinePlot, type Series, seriesColour } from '../../plots'

type Props = { history: SignatureHistory; time: number }

const TIME = { label: 'Time', unit: 's' }
/** dB, the most that is shown under the highest. */
const DEPTH = 50

/** Whether the RCS is anything but a level line. */
export function changes({ mean, drawn }: SignatureHistory): boolean {
  return drawn !== undefined || mean.y.some((level) => Math.abs(level - mean.y[0]) > 0.01 || Number.isNaN(level))
}

export function RcsHistory({ history, time }: Props): ReactNode {
  const series = useMemo((): Series[] => {
    const { mean, drawn } = history
    if (!drawn) return [{ label: 'RCS', ...mean }]
    return [
      { label: 'Drawn', ...drawn },
      { label: 'Mean', ...mean, colour: 'var(--text)', dashed: true },
    ]
  }, [history])
  const [least, most] = extent(series.map(({ y }) => y))
  const top = roundUp(most + 1, 5)
  return (
    <LinePlot
      title="RCS over the run"
      x={TIME}
      y={{ label: 'RCS', unit: 'dBsm', span: [Math.max(roundUp(least, 5) - 10, top - DEPTH), top] }}
      series={series}
      references={[{ x: time, colour: 'var(--target)' }]}
    />
  )
}

export function AspectHistory({ history, time }: Props): ReactNode {
  const series = useMemo(
    (): Series[] => [
      { label: 'Azimuth', ...history.azimuth },
      { label: 'Elevation', ...history.elevation, colour: seriesColour(2) },
    ],
    [history],
  )
  return (
    <LinePlot
      title="Aspect over the run"
      x={TIME}
      y={{ label: 'Angle', unit: '°', span: [-180, 180] }}
      series={series}
      references={[{ x: time, colour: 'var(--target)' }]}
    />
  )
}
