import { Check, Navigation, Plus, Table2, Trash2 } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import type { Waypoint } from '../../core/geometry/trajectory'
import { runSpan } from '../../core/scenario/rules'
import type { Platform } from '../../core/schema'
import { eulerAngles } from '../../core/schema/fields'
import { formatSi } from '../../core/text/si'
import {
  deleteItems,
  draftOf,
  edit,
  followWaypoints,
  getLinks,
  getScenario,
  getTime,
  goStraight,
  type Item,
  nameOf,
  select,
  spanOf,
  useClock,
  useSelection,
  waypointAfter,
} from '../document'
import { attempt, Button, type Column, counted, formatAltitude, formatRange, IconButton, Segmented, Table } from '../ui'
import { commit, impliedValue, platformAt } from './context'
import { DatumField, PlaceFields, TravelFields } from './PlaceFields'
import { Row } from './Row'
import { specAt } from './spec'
import { WAYPOINT_TABLE } from './tables/formats'
import { TableDialog } from './tables/TableDialog'
import { type Described, ValueField } from './ValueField'

type Numbered = Waypoint & { index: number }

const COLUMNS: Column<Numbered>[] = [
  { header: 'Time', width: 50, align: 'right', cell: ({ time }) => formatSi(time, 's') },
  ...['x', 'y', 'z'].map(
    (header, axis): Column<Numbered> => ({
      header,
      width: 66,
      align: 'right',
      cell: ({ position }) => (axis === 2 ? formatAltitude : formatRange)(position[axis]),
    }),
  ),
]

const MODES = [
  { value: 'straight', label: 'Straight' },
  { value: 'waypoints', label: 'Waypoints' },
] as const

function setMode(platform: Platform, mode: 'straight' | 'waypoints'): void {
  const item: Item = { kind: 'platform', id: platform.id }
  // The path outlasts the run, or the last frame's later pulses would find no target.
  const [first, last] = spanOf(getScenario())
  const [, lastPulse] = runSpan(getScenario(), getLinks())
  edit(
    `Change how ${nameOf(platform)} moves`,
    (draft) => {
      if (mode === 'straight') goStraight(draftOf(draft, item), getTime())
      else followWaypoints(draftOf(draft, item), first, Math.floor(Math.max(last, lastPulse)) + 1)
    },
    [item],
  )
}

/** After the waypoint `index`, or at the end. */
export function addWaypoint(platform: Platform, index: number | undefined): void {
  const { id, waypoints } = platform
  if (!waypoints) {
    setMode(platform, 'waypoints')
    return
  }
  const after = index ?? waypoints.length - 1
  const waypoint = waypointAfter(waypoints, after)
  edit(
    `Add a waypoint to ${nameOf(platform)}`,
    (draft) => draftOf<Platform>(draft, { kind: 'platform', id }).waypoints?.splice(after + 1, 0, waypoint),
    [{ kind: 'waypoint', id, index: after + 1 }],
  )
}

/** Chooses between a straight line and waypoints, and lists the waypoints with the fields of the selected one, or the line's own. */
export function MotionField({ scenario, path, info }: Described): ReactNode {
  const platform = platformAt(scenario, path)
  const { id, waypoints } = platform
  const chosen = useSelection().findLast((item) => item.kind === 'waypoint' && item.id === id)
  const index = chosen?.kind === 'waypoint' ? chosen.index : undefined
  const [editing, setEditing] = useState(false)
  const actions = (
    <>
      <IconButton icon={Plus} label="Add a waypoint" onClick={() => attempt(() => addWaypoint(platform, index))} />
      <IconButton
        icon={Trash2}
        label="Delete the waypoint"
        disabled={!chosen}
        onClick={() => chosen && deleteItems([chosen])}
      />
      <IconButton icon={Table2} label="Edit the waypoints as a table" onClick={() => setEditing(true)} />
    </>
  )
  const fieldOf = (key: string): ReactNode => {
    const at = [...path, index ?? 0, key]
    const spec = specAt(scenario, at)
    return spec.info && <ValueField key={at.join()} scenario={scenario} path={at} spec={spec} info={spec.info} />
  }
  return (
    <>
      <Row scenario={scenario} paths={waypoints ? [] : [path]} title="Path" help={info.description}>
        <Segmented
          label="Path"
          value={waypoints ? 'waypoints' : 'straight'}
          options={MODES}
          onChange={(mode) => attempt(() => setMode(platform, mode))}
        />
      </Row>
      <DatumField scenario={scenario} path={path} />
      {waypoints && (
        <Row
          scenario={scenario}
          paths={[path]}
          title={counted(waypoints.length, 'waypoint')}
          help={info.description}
          wide
          actions={actions}
        >
          <div className="waypoints">
            <Table
              label="Waypoints"
              rows={waypoints.map((waypoint, at) => ({ ...waypoint, index: at }))}
              columns={COLUMNS}
              rowHeight={20}
              rowKey={(row) => String(row.index)}
              isSelected={(row) => row.index === index}
              onSelect={(row) => select({ kind: 'waypoint', id, index: row.index })}
            />
          </div>
        </Row>
      )}
      {index !== undefined && (
        <div key={index} className="rows waypoint-fields">
          {fieldOf('time')}
          <PlaceFields scenario={scenario} path={[...path, index, 'position']} />
          {fieldOf('position')}
        </div>
      )}
      {!waypoints && (
        <>
          <PlaceFields scenario={scenario} path={path.with(-1, 'position')} />
          <TravelFields scenario={scenario} path={path.with(-1, 'velocity')} />
        </>
      )}
      {editing && <TableDialog format={WAYPOINT_TABLE} path={path.slice(0, -1)} onClose={() => setEditing(false)} />}
    </>
  )
}

/** The nose follows the velocity, or keeps the angles that are typed. Grey angles are those at the clock's time. */
export function OrientationField(props: Described): ReactNode {
  const { scenario, path, spec } = props
  const { waypoints, orientation } = platformAt(scenario, path)
  useClock(({ time }) => waypoints && time)
  const follows = orientation === 'velocity' || (!orientation && waypoints !== undefined)
  const toggle = (
    <Button
      variant="ghost"
      icon={follows ? Check : Navigation}
      aria-pressed={follows}
      onClick={() => commit(props, follows ? impliedValue(scenario, path) : 'velocity')}
    >
      {follows ? 'Faces' : 'Face'} where it goes
    </Button>
  )
  return <ValueField {...props} spec={{ ...spec, schema: eulerAngles.unwrap(), optional: false }} actions={toggle} />
}
