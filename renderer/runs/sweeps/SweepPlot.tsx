import { ChartScatter, CircleAlert } from 'lucide-react'
import { type ReactNode, useMemo, useState } from 'react'
import { linksOf } from '../../../core/scenario/links'
import type { CurvePoint } from '../../../core/sweep/curve'
import { type Sweep, targetsOf, type Variable } from '../../../core/sweep/sweep'
import { formatQuantity } from '../../../core/text/quantity'
import { scanningBeamOf } from '../../../core/views/scanning'
import type { SweepSummary } from '../../../main/api/runs'
import type { CurveChoice } from '../../../main/sweeps/curve'
import { getLink, nameOf } from '../../document'
import { linkLabel } from '../../frame'
import { LinePlot, type PlotAxis, type Series, type Span, seriesColour, usePlotView } from '../../plots'
import { ProcessingSettings, useProcessing } from '../../results'
import { counted, EmptyState, type Option, Segmented, Select } from '../../ui'
import { fieldTitle } from './suggestions'
import { useCurve } from './use-curve'

type Figure = keyof CurvePoint

const QUANTITIES = {
  detectionRate: { label: 'Detection rate', span: [-0.02, 1.02], theory: ['detectionProbability', 'Theory'] },
  snrDb: { label: 'SNR', unit: 'dB', theory: ['budgetSnrDb', 'Budget'] },
  rangeError: { label: 'Range error', unit: 'm', log: true, theory: ['rangeErrorBound', 'Cramér-Rao bound'] },
  dopplerError: { label: 'Doppler error', unit: 'Hz', log: true, theory: ['dopplerErrorBound', 'Cramér-Rao bound'] },
  noiseAlarms: { label: 'False alarms', theory: ['clutterAlarms', 'From clutter'] },
} satisfies Partial<Record<Figure, PlotAxis & { theory: [Figure, string] }>>

type Quantity = keyof typeof QUANTITIES

const QUANTITY_OPTIONS = Object.entries(QUANTITIES).map(([value, { label }]) => ({ value: value as Quantity, label }))

/** A second variable with more values than this is pooled, as its lines could not be told apart. */
const MOST_LINES = 6
const MOST_TARGETS = 200
const MARGIN = 0.03

function linesOf(points: readonly CurvePoint[]): CurvePoint[][] {
  return [...Map.groupBy(points, ({ by }) => by).values()]
}

function seriesOf(points: readonly CurvePoint[], quantity: Quantity, by: Variable | undefined): Series[] {
  const [theory, theoryLabel] = QUANTITIES[quantity].theory
  return linesOf(points).flatMap((line, index): Series[] => {
    const which = by && formatQuantity(line[0].by ?? 0, by.field.unit)
    const shared = { x: line.map(({ x }) => x), colour: seriesColour(index) }
    const figures = (figure: Figure): number[] => line.map((point) => point[figure] ?? Number.NaN)
    const measured: Series = { ...shared, label: which ?? 'Measured', y: figures(quantity), kind: 'points' }
    const label = which ? `${theoryLabel}, ${which}` : theoryLabel
    if (quantity === 'noiseAlarms') {
      const fromNoise = { ...measured, label: which ? `From noise, ${which}` : 'From noise' }
      const fromClutter = { ...shared, label, y: figures(theory) }
      return line.some(({ clutterAlarms }) => clutterAlarms > 0) ? [fromNoise, fromClutter] : [fromNoise]
    }
    const hasTheory = line.some((point) => point[theory] !== null)
    return hasTheory ? [measured, { ...shared, label, y: figures(theory), dashed: true }] : [measured]
  })
}

function RateIntervals({ points }: { points: readonly CurvePoint[] }): ReactNode {
  const { x, y } = usePlotView()
  return linesOf(points).map((line, index) => (
    <path
      key={line[0].by}
      d={line.map((point) => `M${x(point.x)},${y(point.detectionRateLow)}V${y(point.detectionRateHigh)}`).join('')}
      stroke={seriesColour(index)}
      opacity={0.6}
    />
  ))
}

/** Shown only where there is a choice. */
function Chooser(props: {
  label: string
  value: string | undefined
  options: Option<string>[]
  onChange(value: string): void
}): ReactNode {
  return props.options.length > 1 && <Select {...props} />
}

/** With room at each end, so that the first and last points are whole. */
function axisOf(label: string, variable: Variable | undefined, points: readonly CurvePoint[] = []): PlotAxis {
  const listed = variable && 'list' in variable.values ? variable.values.list : undefined
  const sorted = (listed ?? points.map(({ x }) => x)).toSorted((a, b) => a - b)
  const [lowest, middle, highest] = [sorted[0], sorted[sorted.length >> 1], sorted[sorted.length - 1]]
  // A list such as 1, 10, 100 would crowd into the low end of a linear axis.
  const log = lowest > 0 && highest > 5 * middle
  const room = log ? (highest / lowest) ** MARGIN : (highest - lowest) * MARGIN
  const span: Span = log ? [lowest / room, highest * room] : [lowest - room, highest + room]
  return { label, unit: variable?.field.unit, log, ...(highest > lowest && { span }) }
}

export function SweepPlot({ summary, sweep }: { summary: SweepSummary; sweep: Sweep }): ReactNode {
  const { scenario, variables } = sweep
  const [quantity, setQuantity] = useState<Quantity>('detectionRate')
  const [picked, setPicked] = useState<Pick<CurveChoice, 'link' | 'target' | 'against'>>({})
  const links = useMemo(() => linksOf(scenario), [scenario])
  const link = links.find(({ id }) => id === (picked.link ?? getLink()?.id)) ?? links[0]
  const targets = useMemo(() => targetsOf(sweep.scenarioOf(0), link), [sweep, link])
  const target =
    targets.find(({ id }) => id === picked.target) ?? targets.find(({ id }) => sweep.varies(id)) ?? targets.at(0)
  const against = variables.find(({ field }) => field.name === picked.against) ?? variables.at(0)
  const by = variables.find(
    (each) => each !== against && 'list' in each.values && each.values.list.length <= MOST_LINES,
  )
  const processing = useProcessing(link)
  const choice = useMemo(
    () => ({ link: link.id, target: target?.id, against: against?.field.name, by: by?.field.name, processing }),
    [link, target, against, by, processing],
  )
  const { curve, error } = useCurve(summary, choice)
  const series = useMemo(() => curve && seriesOf(curve.points, quantity, by), [curve, quantity, by])
  const titleOf = ({ field }: Variable): string => fieldTitle(scenario, field)
  const x = axisOf(against ? titleOf(against) : 'Case', against, curve?.points)

  const pooled = variables.filter((each) => each !== against && each !== by).map(titleOf)
  const frames = curve?.points.reduce((sum, point) => sum + point.frames, 0) ?? 0
  const notes = [
    curve && curve.measured < curve.cases
      ? `Measured ${curve.measured.toLocaleString('en')} of ${counted(curve.cases, 'case')} so far.`
      : `From ${counted(frames, 'frame')}.`,
    `${processing.cfar.toUpperCase()}-CFAR at a false-alarm rate of ${processing.pfa.toExponential()}.`,
    quantity === 'detectionRate' && 'Bars are 95% intervals.',
    quantity === 'detectionRate' &&
      scanningBeamOf(link) &&
      'The beam scans, so the rate also counts the frames in which it points away.',
    quantity === 'detectionRate' && scenario.environment.clutter && 'In clutter, the theory is an estimate.',
    quantity.endsWith('Error') && 'Root mean square over the detections.',
    by && `A colour for each value of ${titleOf(by)}.`,
    pooled.length > 0 && `Pooled over ${pooled.join(', ')}.`,
  ]
  return (
    <>
      <div className="bar sweep-choices">
        <Segmented label="Quantity" value={quantity} options={QUANTITY_OPTIONS} onChange={setQuantity} />
        <span className="spacer" />
        <Chooser
          label="Against"
          value={against?.field.name}
          options={variables.map((each) => ({ value: each.field.name, label: titleOf(each) }))}
          onChange={(name) => setPicked({ ...picked, against: name })}
        />
        <Chooser
          label="Link"
          value={link.id}
          options={links.map((each) => ({ value: each.id, label: linkLabel(each) }))}
          onChange={(id) => setPicked({ ...picked, link: id })}
        />
        <Chooser
          label="Target"
          value={target?.id}
          options={targets
            .filter((each, index) => index < MOST_TARGETS || each === target)
            .map((each) => ({ value: each.id, label: nameOf(each) }))}
          onChange={(id) => setPicked({ ...picked, target: id })}
        />
        <ProcessingSettings />
      </div>
      {error ? (
        <EmptyState icon={CircleAlert} title="The cases could not be measured">
          {error}
        </EmptyState>
      ) : curve?.points.length && series && target ? (
        <>
          <div className="sweep-plot">
            <LinePlot
              key={`${quantity} ${x.label}`}
              title={
                quantity === 'noiseAlarms'
                  ? 'False alarms in a frame'
                  : `${QUANTITIES[quantity].label} of ${nameOf(target)}`
              }
              x={x}
              y={QUANTITIES[quantity]}
              series={series}
            >
              {quantity === 'detectionRate' && <RateIntervals points={curve.points} />}
            </LinePlot>
          </div>
          <p className="runs-total muted">{notes.filter(Boolean).join(' ')}</p>
        </>
      ) : (
        <EmptyState icon={ChartScatter} title={summary.done > 0 ? 'Measuring the cases…' : 'No case is complete yet'} />
      )}
    </>
  )
}
