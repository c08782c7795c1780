// The plan position indicator (PPI): a stored run's echoes from above, with north up.
import { Radar } from 'lucide-react'
import { type ReactNode, useEffect } from 'react'
import { wrapDegrees } from '../../../core/geometry/angles'
import { compassAngle } from '../../../core/geometry/placement'
import { frameStart } from '../../../core/scenario/links'
import { type ScanningBeam, scanningBeamOf } from '../../../core/views/scanning'
import { setTime, useClock, useLink, useScenario } from '../../document'
import { CommandButton, useTallResults } from '../../frame'
import { type Marker, PolarMap } from '../../plots'
import { EmptyState, Notice } from '../../ui'
import { FrameControls } from '../controls/FrameControls'
import { usePicked } from '../echoes'
import { useSettings } from '../processing'
import { runLabel, useSource } from '../source'
import { rangeAxis } from '../views/levels'
import { type Mark, markProps, markTruth } from '../views/marks'
import { Status, useOutOfDate } from '../views/Status'
import { currentPpi, type Ppi, ppiFeed, ppiSubject, wantPpi } from './feed'
import { PlotTable } from './PlotTable'
import { StcControls } from './StcControls'
import { useStc } from './stc'
import { PassTiming, passName, shortfallOf } from './timing'
import './ppi.css'

/** Radii are in pixels. A detection stands about its paint, and the truth about both. */
const PLOT = { label: 'Detection', shape: 'square', colour: 'var(--ink)', radius: 6.5 } as const
const FALSE_ALARM = { label: 'False alarm', shape: 'square', colour: 'var(--faint-ink)', radius: 3.5 } as const
const TRUTH_RADIUS = 12

function sweepOf(beam: ScanningBeam, time: number): { bearing: number; sense: number } {
  const bearing = compassAngle(beam.azimuthAt(time))
  const next = compassAngle(beam.azimuthAt(time + beam.passTime * 1e-4))
  return { bearing, sense: wrapDegrees(next - bearing) < 0 ? -1 : 1 }
}

function Scope({ ppi }: { ppi: Ppi }): ReactNode {
  const { subject, truth, plots } = ppi
  const time = useClock((clock) => clock.time)
  const picked = usePicked((state) => state.echo)
  const placed = truth.map((each) => ({ ...each, x: each.bearing, y: each.range }))
  const marks = markProps(subject, [
    ...markTruth(subject, placed, picked).map((mark) => ({ ...mark, radius: TRUTH_RADIUS })),
    ...plots.map(({ bearing, range, target, route }, i): Mark => {
      const echo = route ? { target, route } : undefined
      const kind = route ? PLOT : FALSE_ALARM
      return { ...kind, id: `plot ${i}`, label: undefined, x: bearing, y: range, kind, echo }
    }),
  ])
  function pick(marker: Marker | undefined): void {
    const seen = [...truth, ...plots][marks.markers.findIndex(({ id }) => id === marker?.id)]
    if (seen && !useClock.getState().playing) setTime(frameStart(subject.scenario.timing, seen.frame))
    marks.onPick(marker)
  }
  return (
    <PolarMap
      title={`PPI, ${runLabel(subject.run).toLowerCase()}`}
      radius={rangeAxis(subject.link)}
      grid={ppi.grid}
      value={ppi.scale}
      sector={ppi.sector}
      sweep={sweepOf(subject.beam, time)}
      controls={<FrameControls />}
      unlisted={ppi.unlisted}
      {...marks}
      onPick={pick}
    />
  )
}

function NoRun({ beam }: { beam: ScanningBeam }): ReactNode {
  const shortfall = shortfallOf(beam, useScenario().timing)
  return (
    <EmptyState
      icon={Radar}
      title={shortfall ? `Time a ${passName(beam)}, and run it` : 'This view needs a stored run'}
      action={
        <div className="ppi-actions">
          <PassTiming beam={beam} primary={shortfall !== undefined} />
          <CommandButton id="run.start" variant={shortfall ? 'plain' : 'primary'}>
            Run now
          </CommandButton>
        </div>
      }
    >
      {shortfall ?? 'The plan position indicator is painted by every frame, and the live preview has only one.'}
    </EmptyState>
  )
}

export function PpiView(): ReactNode {
  const link = useLink()
  // `ppiSubject` and `currentPpi` read these stores.
  useSource()
  useSettings()
  useStc()
  useClock()
  const feed = ppiFeed.useState()
  const subject = ppiSubject()
  const outOfDate = useOutOfDate(subject?.run)
  useEffect(() => subject && wantPpi(subject))
  useTallResults(subject !== undefined)

  const beam = link && scanningBeamOf(link)
  if (!subject) return beam && <NoRun beam={beam} />
  const ppi = currentPpi(subject)
  const shortfall = !outOfDate && shortfallOf(subject.beam, subject.scenario.timing)
  return (
    <Status
      subject={subject}
      feed={{ ...feed, slow: feed.slow && !ppi }}
      waiting={`Processing a ${passName(subject.beam)}…`}
    >
      {ppi && (
        <>
          {shortfall && <Notice tone="warning">{shortfall}</Notice>}
          <div className="ppi">
            <Scope ppi={ppi} />
            <div className="pane ppi-side">
              <PlotTable ppi={ppi} />
              <div className="bar">
                <StcControls ranges={ppi.grid.x} />
              </div>
              {beam && (
                <div className="bar">
                  <PassTiming beam={beam} primary={Boolean(shortfall)} />
                </div>
              )}
            </div>
          </div>
        </>
      )}
    </Status>
  )
}
