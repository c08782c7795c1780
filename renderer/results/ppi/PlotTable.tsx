import { Sheet } from 'lucide-react'
import type { ReactNode } from 'react'
import { choosePath } from '../../document'
import { saveCsv } from '../../plots'
import { type Column, counted, fixed, IconButton, Notice, RoleIcon, shownUnit, Table, ToneIcon } from '../../ui'
import { isEcho, usePicked } from '../echoes'
import { countFalseAlarms, falseAlarmName } from '../false-alarms'
import { targetName } from '../subject'
import type { Ppi } from './feed'
import type { BearingPlot } from './picture'

/** A plot, or a target that has none. */
type Row = Pick<BearingPlot, 'target' | 'route' | 'frame' | 'bearing' | 'range'> &
  Partial<Pick<BearingPlot, 'snrDb' | 'clutter'>> & { name: string }

/** Targets by bearing, and then the false alarms. */
function rowsOf({ subject: { scenario }, plots, truth }: Ppi): Row[] {
  return [...plots, ...truth.filter(({ detected }) => !detected)]
    .map((each) => ({ ...each, name: each.route ? targetName(scenario, each.target) : falseAlarmName(each) }))
    .sort((a, b) => Number(!a.route) - Number(!b.route) || a.bearing - b.bearing)
}

function saveRows(rows: readonly Row[]): void {
  saveCsv('PPI detections', [
    ['Target', 'Route', 'Frame', 'Bearing (°)', 'Range (m)', 'SNR (dB)', 'Clutter'],
    ...rows.map(({ target, route, frame, bearing, range, snrDb, clutter }) => [
      target,
      route,
      frame,
      bearing,
      range,
      snrDb ?? null,
      clutter ?? null,
    ]),
  ])
}

/** The detections that are on the PPI, and the targets that are missed. */
export function PlotTable({ ppi }: { ppi: Ppi }): ReactNode {
  const picked = usePicked((state) => state.echo)
  const rows = rowsOf(ppi)
  const { unit, size } = shownUnit('range', ppi.grid.x.first + ppi.grid.x.step * ppi.grid.x.count)
  const missed = ppi.truth.filter(({ detected }) => !detected).length
  const seen = [...ppi.plots, ...ppi.truth.filter((each) => each.detected)]
  const detected = new Set(seen.flatMap(({ target }) => target ?? []))
  const columns: Column<Row>[] = [
    {
      header: 'Echo',
      width: 100,
      sortBy: ({ name }) => name,
      cell: ({ name, route, snrDb }) => (
        <>
          {snrDb === undefined ? <ToneIcon tone="warning" /> : route && <RoleIcon of="target" />}
          <span className={route ? 'truncate' : 'truncate muted'}>{name}</span>
        </>
      ),
    },
    {
      header: 'Bearing',
      help: 'Where the beam pointed, clockwise from north',
      width: 58,
      align: 'right',
      cell: ({ bearing }) => `${fixed(Number(bearing.toFixed(1)) % 360, 1).padStart(5, '0')}°`,
      sortBy: ({ bearing }) => bearing,
    },
    {
      header: `Range (${unit})`,
      width: 78,
      align: 'right',
      cell: ({ range }) => fixed(range / size, 2),
      sortBy: ({ range }) => range,
    },
    {
      header: 'SNR (dB)',
      help: 'At the peak, in the strongest frame',
      width: 66,
      align: 'right',
      cell: ({ snrDb }) => (snrDb === undefined ? 'missed' : fixed(snrDb, 1)),
      sortBy: ({ snrDb }) => snrDb ?? null,
    },
  ]
  return (
    <>
      <div className="plot-caption">
        <span className="muted ppi-tally">
          {detected.size} detected, {missed + ppi.unseen} missed, {countFalseAlarms(ppi.plots)}
        </span>
        <IconButton icon={Sheet} label="Save the detections as CSV" onClick={() => saveRows(rows)} />
      </div>
      {ppi.unseen > 0 && (
        <Notice tone="warning">No echo at all is recorded from {counted(ppi.unseen, 'target')}.</Notice>
      )}
      {ppi.unlisted > 0 && <Notice>Misses are counted among the strongest targets only.</Notice>}
      <Table
        label="Detections on the PPI"
        rows={rows}
        columns={columns}
        rowKey={({ frame, range, target, snrDb }) => `${frame} ${range} ${target} ${snrDb}`}
        isSelected={(row) => isEcho(row, picked)}
        onSelect={({ target, route }) => route && choosePath({ link: ppi.subject.link.id, target, route })}
      />
    </>
  )
}
