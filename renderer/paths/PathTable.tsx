import { Waypoints } from 'lucide-react'
import { type ReactNode, useMemo } from 'react'
import type { AzEl } from '../../core/geometry/angles'
import type { PathRecord } from '../../core/simulation/path-record'
import {
  choosePath,
  labelOf,
  useChosenPath,
  useErrors,
  useLink,
  usePaths,
  useScenario,
  useTraceFault,
} from '../document'
import { showTab } from '../frame'
import { tableLength } from '../plots'
import { Button, type Column, EmptyState, fixed, Notice, RoleIcon, sentence, Table } from '../ui'

/** dBW. A Gaussian beam falls for ever, but a level below this means nothing to any receiver. */
const FAINTEST = -300

function numeric(
  header: string,
  help: string,
  width: number,
  decimals: number,
  value: (path: PathRecord) => number | null,
): Column<PathRecord> {
  return { header, help, width, align: 'right', cell: (path) => fixed(value(path), decimals), sortBy: value }
}

function angles(header: string, help: string, value: (path: PathRecord) => AzEl): Column<PathRecord> {
  const cell = (path: PathRecord): string =>
    value(path)
      .map((angle) => `${fixed(angle, 1)}°`)
      .join(', ')
  return { header, help, width: 104, align: 'right', cell, sortBy: (path) => value(path)[0] }
}

function lengths(): Column<PathRecord> {
  const { unit, size, decimals } = tableLength()
  return numeric(
    `Length (${unit})`,
    'From the transmitter to the receiver',
    82,
    decimals,
    (path) => path.pathLength / size,
  )
}

const ROUTE: Column<PathRecord> = {
  header: 'Route',
  help: 'Each leg, out and back',
  width: 96,
  cell: (path) => <span className="truncate">{path.route}</span>,
  sortBy: (path) => path.route,
}

const FIGURES: Column<PathRecord>[] = [
  numeric('Delay (µs)', 'After the pulse leaves', 78, 3, (path) => path.delay * 1e6),
  numeric('Doppler (Hz)', 'Positive when closing', 92, 1, (path) => path.dopplerShift),
  angles('Departure', "Azimuth and elevation in the transmitter's mounting frame", (path) => path.angleOfDeparture),
  angles('Arrival', "Azimuth and elevation in the receiver's mounting frame", (path) => path.angleOfArrival),
  numeric('Loss (dB)', 'By spreading alone', 72, 2, (path) => path.pathLossDb),
  {
    header: 'Power (dBW)',
    help: 'At one element, with every gain and loss; a dash where nothing arrives',
    width: 94,
    align: 'right',
    cell: ({ receivedPowerDbw: power }) =>
      power !== null && power < FAINTEST ? `< ${fixed(FAINTEST, 0)}` : fixed(power, 2),
    sortBy: (path) => path.receivedPowerDbw,
  },
]

function ShowProblems(): ReactNode {
  return <Button onClick={() => showTab('problems')}>Show the problems</Button>
}

export function PathTable(): ReactNode {
  const scenario = useScenario()
  const broken = useErrors().length > 0
  const fault = useTraceFault()
  const link = useLink()
  const all = usePaths()
  const chosen = useChosenPath()
  const paths = useMemo(() => all.filter((path) => path.link === link?.id), [all, link])
  const columns = useMemo(() => {
    const name = ({ target }: PathRecord): string =>
      target === null ? 'Direct path' : labelOf(scenario, { kind: 'platform', id: target })
    const cell = (path: PathRecord): ReactNode => (
      <>
        <RoleIcon of={path.target === null ? 'transmitter' : 'target'} />
        <span className="truncate">{name(path)}</span>
      </>
    )
    return [{ header: 'Target', width: 124, cell, sortBy: name }, ROUTE, lengths(), ...FIGURES]
  }, [scenario])

  if (paths.length === 0) {
    if (broken)
      return <EmptyState icon={Waypoints} title="No paths while the scenario has errors" action={<ShowProblems />} />
    const advice = link
      ? 'Add a target, or move the clock to a time when one is on its waypoints.'
      : 'Add a radar, or a transmitter and a receiver that hears it.'
    return (
      <EmptyState icon={Waypoints} title={link ? 'No paths at this time' : 'No link yet'}>
        {fault ? sentence(fault) : advice}
      </EmptyState>
    )
  }
  return (
    <>
      {broken && (
        <Notice tone="warning" action={<ShowProblems />}>
          The scenario has errors. These paths are from before them.
        </Notice>
      )}
      <Table
        label="Paths"
        rows={paths}
        columns={columns}
        rowKey={({ target, route }) => `${target ?? ''} ${route}`}
        isSelected={(path) => path === chosen}
        onSelect={choosePath}
      />
    </>
  )
}
