import { Check, Sheet, X } from 'lucide-react'
import { memo, type ReactNode, useState } from 'react'
import type { Budget, TruthMark } from '../../../core/scoring/results'
import { touchesGround } from '../../../core/simulation/path-id'
import { formatQuantity } from '../../../core/text/quantity'
import { choosePath, inWords, platformOf, setTime } from '../../document'
import { saveCsv } from '../../plots'
import { Button, EmptyState, IconButton, Notice, Select } from '../../ui'
import { type Echo, echoKey, isEcho, rankEchoes, usePicked } from '../echoes'
import { type Frame, frameFeed, useFrameResults } from '../frame-feed'
import { runLabel } from '../source'
import { outOfBeam, type Subject, targetName, useSubject } from '../subject'
import { useOutOfDate, usePreviewFault } from '../views/Status'
import { ClutterTable, clutterRows, isLimiting } from './ClutterTable'
import { Comparison, Particulars } from './Comparison'
import { type Crossing, useCrossing } from './crossing'
import { inShownRanges, stepsOf, Waterfall } from './Waterfall'

const MOST_LISTED = 40

function isIn({ scenario, link }: Subject, { target }: Echo): boolean {
  return target === null
    ? !link.monostatic
    : platformOf(scenario, { kind: 'platform', id: target })?.target !== undefined
}

/** The echo that was picked, or else the strongest target's. */
function explained(
  subject: Subject | undefined,
  picked: Echo | undefined,
  echoes: readonly TruthMark[],
): Echo | undefined {
  if (!subject) return undefined
  if (picked && isIn(subject, picked)) return picked
  const present = (echo: Echo): boolean => isIn(subject, echo)
  const best = echoes.find((echo) => echo.target !== null && present(echo)) ?? echoes.find(present)
  return best && { target: best.target }
}

function EchoChooser({ frame, budget }: { frame: Frame; budget: Budget }): ReactNode {
  const listed = rankEchoes(frame.truth).slice(0, MOST_LISTED)
  const echoes = listed.some((echo) => isEcho(echo, budget)) ? listed : [...listed, budget]
  const isAway = outOfBeam(frame)
  const options = echoes.map((echo) => ({
    value: echoKey(echo),
    label: targetName(frame.scenario, echo.target) + (touchesGround(echo.route) ? `, ${echo.route}` : ''),
    hint: echo.detected ? 'detected' : isAway(echo.target) ? 'elsewhere in the scan' : 'not detected',
  }))
  function choose(key: string): void {
    const echo = echoes.find((each) => echoKey(each) === key)
    if (echo) choosePath({ link: frame.link.id, target: echo.target, route: echo.route })
  }
  return <Select label="Echo" value={echoKey(budget)} options={options} onChange={choose} />
}

function saveBudget(name: string, budget: Budget): void {
  const rows = stepsOf(budget).map(({ label, kind, db, to, unit, detail }) => [
    label,
    kind === 'total' ? null : db,
    Number.isFinite(to) ? to : null,
    unit,
    detail,
  ])
  const clutter = (budget.clutter ? clutterRows(budget.clutter) : []).flatMap(
    ({ label, unit, predicted, measured }) => [
      [label, null, predicted, unit, 'predicted'],
      [label, null, measured, unit, 'measured'],
    ],
  )
  saveCsv(`Budget of ${name}`, [['Term', 'Change (dB)', 'Sum', 'Unit of the sum', 'Detail'], ...rows, ...clutter])
}

function CrossingNotice({ start, frame }: Crossing): ReactNode {
  const when = formatQuantity(start, 's', 4)
  return (
    <Notice
      action={
        <Button variant="ghost" onClick={() => setTime(start)}>
          Go there
        </Button>
      }
    >
      As the beam passes: {frame === undefined ? `at ${when}, past the run` : `frame ${frame}, at ${when}`}
    </Notice>
  )
}

function Explanation({ frame, budget }: { frame: Frame & { crossing?: Crossing }; budget: Budget }): ReactNode {
  const outOfDate = useOutOfDate(frame.run)
  const { clutter } = budget
  return (
    <>
      <div className="bar">
        <h2>Why this echo</h2>
        <EchoChooser frame={frame} budget={budget} />
        <span className="spacer" />
        <span className="verdict" data-detected={budget.detected}>
          {budget.detected ? <Check /> : <X />}
          {budget.detected ? 'Detected' : 'Missed'}
        </span>
        <IconButton
          icon={Sheet}
          label="Save the budget as CSV"
          onClick={() => saveBudget(targetName(frame.scenario, budget.target), budget)}
        />
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <section className="why-body" aria-label="Budget, term by term" tabIndex={0}>
        {frame.run && outOfDate && (
          <Notice tone="warning">Of {runLabel(frame.run).toLowerCase()}, which no longer matches.</Notice>
        )}
        {frame.crossing && <CrossingNotice {...frame.crossing} />}
        {budget.cause && <Notice tone="warning">{inWords(frame.scenario, inShownRanges(budget.cause))}</Notice>}
        {frame.noise?.source === 'rounding' && <Notice>With no noise, each SNR is over the rounding error.</Notice>}
        <Comparison budget={budget} pulses={frame.info.pulses} />
        {clutter && isLimiting(clutter) && <ClutterTable clutter={clutter} />}
        <Waterfall budget={budget} />
        {clutter && !isLimiting(clutter) && <ClutterTable clutter={clutter} />}
        <Particulars budget={budget} />
      </section>
    </>
  )
}

const LatestExplanation = memo(Explanation)

/** While the budget passes between the clock's frame and a crossing, the last one stays until the next has come. */
function useLastExplained(answer: Frame | undefined, wanted: boolean): Frame | undefined {
  const [last, setLast] = useState(answer)
  const shown = wanted && answer?.budget === undefined && last?.budget ? last : answer
  if (shown !== last) setLast(shown)
  return shown
}

export function WhyThisEcho(): ReactNode {
  const subject = useSubject()
  const truth = frameFeed.useState(({ answer }) => answer?.truth)
  const echo = explained(
    subject,
    usePicked((state) => state.echo),
    rankEchoes(truth),
  )
  const crossing = useCrossing(subject, echo)
  const atClock = useFrameResults({ detections: true, budget: crossing ? undefined : echo })
  const { answer, busy, error } = crossing ?? atClock
  const frame = useLastExplained(answer, subject !== undefined && echo !== undefined)
  const stale = (usePreviewFault() !== undefined && !subject?.run) || error !== undefined
  const nothing = !subject || stale || (frame && (!echo || frame.budget === null))
  return (
    <div className="pane why results" aria-busy={busy} data-stale={stale}>
      {subject && frame?.budget ? (
        <LatestExplanation frame={frame} budget={frame.budget} />
      ) : (
        <>
          <div className="bar">
            <h2>Why this echo</h2>
          </div>
          {nothing && (
            <EmptyState title="No echo to explain">
              Pick a target, a path or a peak to see its budget, term by term.
            </EmptyState>
          )}
        </>
      )}
    </div>
  )
}
