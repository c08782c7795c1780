import { Minus } from 'lucide-react'
import { type ReactNode, useMemo } from 'react'
import { roundUp } from '../../../core/math/scalar'
import type { Fluctuation, Signature } from '../../../core/schema'
import type { Grid, Line } from '../../../core/scoring/results'
import {
  type CutPlane,
  fluctuationHistogram,
  HISTOGRAM,
  type Look,
  monostaticLook,
  rcsAt,
  rcsCut,
  type Term,
  termsOf,
} from '../../../core/studies/signature-study'
import { changesEachPulse } from '../../../core/targets/fluctuation'
import { reflectorOf, type Wave } from '../../../core/targets/reflector'
import { wordFor } from '../../inspector/layout'
import {
  extent,
  LinePlot,
  MapPlot,
  type Marker,
  type PlotAxis,
  type Point,
  PolarPlot,
  type Series,
  type Span,
  seriesColour,
} from '../../plots'
import { Button, EmptyState } from '../../ui'
import { si } from '../format'
import type { ZoomProps } from '../use-study'

export const TERM_NAMES: Record<Term, string> = { rcs: 'RCS', hh: 'HH', hv: 'HV', vv: 'VV' }

/** dB shown under the peak of a table, and of a shape with its deep sidelobes. */
const DEPTHS = { table: 40, shape: 80 }

export function isUniform(signature: Signature): boolean {
  const isOneLevel = signature.type === 'bistatic' && signature.rcsDbsm.flat(2).length === 1
  return isOneLevel || reflectorOf(signature).kind === 'uniform'
}

export function levelSpan({ type }: Signature, { peakDb, isFlat }: { peakDb: number; isFlat: boolean }): Span {
  // One level all over stands mid-scale.
  const top = Number.isFinite(peakDb) ? roundUp(peakDb + (isFlat ? 15 : 0.5), 10) : 0
  return [top - (type === 'plate' || type === 'cylinder' ? DEPTHS.shape : DEPTHS.table), top]
}

function levelAxis(span: Span): PlotAxis {
  return { label: 'RCS', unit: 'dBsm', span }
}

/** Where a look lies on a map. */
export function pointOf({ aspect, transmitter, receiver }: Look, bistatic: boolean): Point {
  return bistatic ? { x: receiver[0], y: transmitter[0] } : { x: aspect[0], y: aspect[1] }
}

type MapProps = ZoomProps & {
  term: Term
  grid: Grid
  span: Span
  bistatic: boolean
  markers: Marker[]
  onPick: (point: Point) => void
}

export function RcsMap({ term, grid, span, bistatic, markers, onPick, ...zoom }: MapProps): ReactNode {
  return (
    <MapPlot
      title={`${TERM_NAMES[term]} map`}
      x={{ label: bistatic ? 'Azimuth of the receiver' : 'Azimuth from the nose', unit: '°', span: [-180, 180] }}
      y={{
        label: bistatic ? 'Azimuth of the transmitter' : 'Elevation',
        unit: '°',
        span: bistatic ? [-180, 180] : [-90, 90],
      }}
      value={levelAxis(span)}
      grid={grid}
      markers={markers}
      onPick={(_, point) => onPick(point)}
      {...zoom}
    />
  )
}

const ROUND_THE_SIDES = { zero: 'top', names: { 0: 'Nose', 90: 'Left', 180: 'Tail', '-90': 'Right' } } as const

const PLANES: Record<CutPlane, { title: string; angle: (look: Look) => number }> = {
  azimuth: { title: 'Azimuth cut', angle: ({ aspect }) => aspect[0] },
  elevation: { title: 'Elevation cut', angle: ({ aspect }) => aspect[1] },
  receiver: { title: 'As the receiver goes round', angle: ({ receiver }) => receiver[0] },
  transmitter: { title: 'As the transmitter goes round', angle: ({ transmitter }) => transmitter[0] },
}

type CutProps = { signature: Signature; look: Look; wave: Wave; plane: CutPlane; span: Span; shape: Marker['shape'] }

export function RcsCut({ signature, look, wave, plane, span, shape }: CutProps): ReactNode {
  const terms = termsOf(signature)
  const series = useMemo(
    () =>
      termsOf(signature).map(
        (term): Series => ({ label: TERM_NAMES[term], ...rcsCut(signature, term, look, wave, plane) }),
      ),
    [signature, look, wave, plane],
  )
  const x = PLANES[plane].angle(look)
  const onCut = plane === 'azimuth' || plane === 'elevation' ? monostaticLook(look.aspect) : look
  const markers = terms.map((term, i): Marker => {
    const y = Math.max(rcsAt(signature, term, onCut, wave), span[0])
    return { id: term, x, y, shape, colour: terms.length > 1 ? seriesColour(i) : 'var(--target)' }
  })
  return (
    <PolarPlot
      title={PLANES[plane].title}
      angle={
        plane === 'elevation'
          ? { label: 'Elevation', names: { 90: 'Above', '-90': 'Below' } }
          : { label: 'Azimuth', ...ROUND_THE_SIDES }
      }
      radius={levelAxis(span)}
      series={series}
      markers={markers}
    />
  )
}

export function RcsSpectrum({
  line,
  frequency,
  levelDb,
}: {
  line: Line
  frequency: number
  levelDb: number
}): ReactNode {
  const series = useMemo(() => [{ label: 'RCS', ...line }], [line])
  const [least, most] = extent([line.y])
  const top = roundUp(most + 1, 5)
  return (
    <LinePlot
      title="RCS by frequency"
      x={{ label: 'Frequency', unit: 'Hz' }}
      y={levelAxis([Math.max(roundUp(least, 5) - 10, top - DEPTHS.table), top])}
      series={series}
      references={[{ x: frequency }]}
      markers={[{ id: 'here', x: frequency, y: levelDb, label: si(frequency, 'Hz', 4), colour: 'var(--target)' }]}
    />
  )
}

type HistogramProps = { seed: number; link: string; id: string; fluctuation: Fluctuation; draw?: number }

export function FluctuationPlot({ seed, link, id, fluctuation, draw }: HistogramProps): ReactNode {
  const series = useMemo((): Series[] => {
    const { drawn, law } = fluctuationHistogram(seed, link, { id, fluctuation })
    return [
      { label: `${HISTOGRAM.draws.toLocaleString('en')} draws`, ...drawn, kind: 'bars' },
      { label: 'Law', ...law },
    ]
  }, [seed, link, id, fluctuation])
  return (
    <LinePlot
      title={wordFor(fluctuation)}
      x={{ label: 'RCS over its mean', span: [0, HISTOGRAM.highest] }}
      y={{ label: 'Probability density', span: [0, 1.05] }}
      series={series}
      references={
        draw === undefined ? [] : [{ x: draw, label: changesEachPulse(fluctuation) ? 'First pulse' : 'This frame' }]
      }
    />
  )
}

export function Steady({ onFluctuate }: { onFluctuate: () => void }): ReactNode {
  return (
    <EmptyState icon={Minus} title="No fluctuation" action={<Button onClick={onFluctuate}>Make it Swerling 1</Button>}>
      At any one aspect, its RCS is steady. A Swerling model draws it at random about that mean.
    </EmptyState>
  )
}
