import { Sheet } from 'lucide-react'
import { type ReactNode, useMemo } from 'react'
import type { Detection } from '../../../core/scoring/results'
import { touchesGround } from '../../../core/simulation/path-id'
import { choosePath } from '../../document'
import { saveCsv, tableLength } from '../../plots'
import { type Column, counted, EmptyState, fixed, IconButton, RoleIcon, Table, ToneIcon } from '../../ui'
import { FrameControls } from '../controls/FrameControls'
import { isEcho, rankEchoes, usePicked } from '../echoes'
import { countFalseAlarms, falseAlarmName } from '../false-alarms'
import { type Frame, useFrameResults } from '../frame-feed'
import { runLabel } from '../source'
import { outOfBeam, targetName } from '../subject'
import { unlistedTargets } from './marks'
import { FrameStatus } from './Status'

type Outcome = 'Detected' | 'Missed' | 'Out of beam' | 'False alarm'

/** A detection, or a target that has none. */
type Row = Pick<Detection, 'target' | 'route'> &
  Partial<Detection> & { key: string; name: string; outcome: Outcome; overlaid?: string }

type Figure = {
  header: string
  help?: string
  width: number
  decimals: number
  of: (row: Row) => number | null | undefined
}

function rowsOf(frame: Frame): Row[] {
  const { scenario, detections = [], truth, overlay } = frame
  const isAway = outOfBeam(frame)
  const unexplained = scenario.environment.clutter ? 'Noise' : ''
  const found = (detection: Detection, key: string): Row => ({
    ...detection,
    key,
    name: detection.route
      ? targetName(scenario, detection.target)
      : detection.clutter
        ? falseAlarmName(detection)
        : unexplained,
    outcome: detection.route ? 'Detected' : 'False alarm',
  })
  const missed = rankEchoes(truth)
    .filter(({ target, detected }) => target !== null && !detected)
    .map(
      ({ target, route }): Row => ({
        target,
        route,
        key: `missed ${target}`,
        name: targetName(scenario, target),
        outcome: isAway(target) ? 'Out of beam' : 'Missed',
      }),
    )
  const others = overlay?.detections?.map((each, i) => ({
    ...found(each, `other ${i}`),
    overlaid: runLabel(overlay.run),
  }))
  return [...detections.map((each, i) => found(each, String(i))), ...missed, ...(others ?? [])]
}

function figuresOf({ info, detections = [] }: Frame): Figure[] {
  const error = 'Measured less true, at the middle of the frame and after folding'
  const { unit, size, decimals } = tableLength()
  const range = { decimals, of: (row: Row) => row.range && row.range / size }
  const angles: Figure[] = [
    {
      header: 'Azimuth (°)',
      help: 'In the mounting frame',
      width: 76,
      decimals: 1,
      of: (row) => row.angleOfArrival?.[0],
    },
    {
      header: 'Elevation (°)',
      help: 'In the mounting frame',
      width: 82,
      decimals: 1,
      of: (row) => row.angleOfArrival?.[1],
    },
  ]
  return [
    info.bistatic
      ? { header: `Bistatic range (${unit})`, help: 'Half the path length', width: 120, ...range }
      : { header: `Range (${unit})`, width: 84, ...range },
    { header: 'Range error (m)', help: error, width: 100, decimals: 2, of: (row) => row.rangeError },
    { header: 'Doppler (Hz)', width: 86, decimals: 1, of: (row) => (info.pulses > 1 ? row.dopplerShift : null) },
    { header: 'Doppler error (Hz)', help: error, width: 114, decimals: 2, of: (row) => row.dopplerError },
    // An array measures no angle along an axis with one element.
    ...angles.filter((_, part) => detections.some(({ angleOfArrival }) => angleOfArrival?.[part])),
    { header: 'SNR (dB)', help: 'At the peak, between cells', width: 68, decimals: 1, of: (row) => row.snrDb },
    { header: 'Power (dBW)', help: 'Of the echo, at one element', width: 88, decimals: 1, of: (row) => row.powerDbw },
  ]
}

function EchoName({ name, target, route, overlaid }: Row): ReactNode {
  return (
    <>
      {route && <RoleIcon of={target === null ? 'transmitter' : 'target'} />}
      <span className="truncate">
        {name}{' '}
        <span className="muted">{[route && touchesGround(route) && route, overlaid].filter(Boolean).join(', ')}</span>
      </span>
    </>
  )
}

function summaryOf(rows: readonly Row[]): string {
  const own = rows.filter(({ overlaid }) => !overlaid)
  const targets = (outcome: Row['outcome']): number =>
    new Set(own.filter((row) => row.outcome === outcome && row.target !== null).map(({ target }) => target)).size
  const away = targets('Out of beam') > 0 ? `${targets('Out of beam')} out of the scanning beam, ` : ''
  return `${counted(targets('Detected'), 'target')} detected, ${targets('Missed')} missed, ${away}${countFalseAlarms(own)}`
}

function DetectionTable({ frame }: { frame: Frame }): ReactNode {
  const picked = usePicked((state) => state.echo)
  const rows = useMemo(() => rowsOf(frame), [frame])
  const figures = figuresOf(frame)
  const unlisted = unlistedTargets(frame)
  const columns: Column<Row>[] = [
    {
      header: 'Echo',
      width: frame.overlay ? 180 : 140,
      cell: (row) => <EchoName {...row} />,
      sortBy: ({ name }) => name,
    },
    {
      header: 'Outcome',
      width: 100,
      sortBy: ({ outcome }) => outcome,
      cell: ({ outcome }) => (
        <>
          {(outcome === 'Missed' || outcome === 'False alarm') && <ToneIcon tone="warning" />}
          {outcome}
        </>
      ),
    },
    ...figures.map(
      ({ of, decimals, ...column }): Column<Row> => ({
        ...column,
        align: 'right',
        cell: (row) => fixed(of(row), decimals),
        sortBy: (row) => of(row) ?? null,
      }),
    ),
  ]
  const shown = frame.run ? runLabel(frame.run) : 'Live'
  const save = (): void =>
    saveCsv('Detections', [
      ['Source', 'Target', 'Route', 'Outcome', ...figures.map(({ header }) => header), 'Clutter'],
      ...rows.map((row) => [
        row.overlaid ?? shown,
        row.target,
        row.route,
        row.outcome,
        ...figures.map(({ of }) => of(row) ?? null),
        row.clutter ?? null,
      ]),
    ])
  return (
    <>
      <div className="plot-caption">
        <span className="plot-title">Detections</span>
        <span className="spacer muted">
          {summaryOf(rows)}
          {unlisted > 0 && `; misses are not counted among the weakest ${unlisted.toLocaleString('en')}`}
        </span>
        <div className="plot-tools">
          <FrameControls />
          <IconButton icon={Sheet} label="Save as CSV" onClick={save} />
        </div>
      </div>
      {rows.length === 0 ? (
        <EmptyState title="Nothing crosses the threshold">This link has no targets.</EmptyState>
      ) : (
        <Table
          label="Detections"
          rows={rows}
          columns={columns}
          rowKey={({ key }) => key}
          isSelected={(row) => !row.overlaid && isEcho(row, picked)}
          onSelect={({ target, route }) => route && choosePath({ link: frame.link.id, target, route })}
        />
      )}
    </>
  )
}

export function Detections(): ReactNode {
  const feed = useFrameResults({ detections: true })
  return <FrameStatus feed={feed}>{feed.answer?.detections && <DetectionTable frame={feed.answer} />}</FrameStatus>
}
