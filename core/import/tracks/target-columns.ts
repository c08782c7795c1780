// The columns that say what a platform is called, and how it reflects.
import { InputError } from '../../errors'
import type { Fluctuation, Target } from '../../schema'
import { isMissing, NOT_AVAILABLE } from '../table/cells'
import { rcsUnit } from '../table/guesses'
import { oneOf, type Role } from '../table/heading'
import type { Series, Table } from '../table/table'

export const IDENTITY: Role = [
  oneOf('(flight|track|target|trk|tgt)(id|no|num|number)'),
  oneOf('icao(24)? hex(id|ident)? mmsi'),
  oneOf(`id uid uuid ident identifier individualidentifier
    (object|platform|vehicle|aircraft|ship|vessel|drone|uav|agent|device|user|animal|taxi|bus|car|fr24)id`),
]
export const NAME: Role = [
  /^(target|track|object|platform|vessel|ship)?(name|label)$/,
  /^(callsign|flight|target|object|platform|aircraft|vehicle|registration)$/,
]
export const RCS: Role = [/^(mean|avg|target)?(rcs|sigma|radarcrosssection|crosssection)$|^dbsm$/]
const FLUCTUATION: Role = [/^(swerling|fluctuation)(case|model|type)?$/]

/** dBsm: the scenario's own default. */
const USUAL_RCS = 10

export type Reflectors = { required: Series[]; at(row: number): Target }

export function constantTarget(rcsDbsm = USUAL_RCS, fluctuation: Fluctuation = 'none'): Target {
  return { signature: { type: 'constant', rcsDbsm: Math.round(rcsDbsm * 1e9) / 1e9 + 0 }, fluctuation }
}

export const NO_RCS = `the file gives no RCS; each target is a constant ${USUAL_RCS} dBsm`

export function reflectorsOf(table: Table): Reflectors {
  const [rcsColumn, caseColumn] = [table.find(RCS), table.find(FLUCTUATION)]
  const rcs =
    rcsColumn &&
    table.withBlanksAs(table.series(rcsColumn, 'cross section', rcsUnit(table.reading)), USUAL_RCS, `${USUAL_RCS} dBsm`)
  for (let row = 0; rcs && row < rcs.values.length; row++) {
    if (!NOT_AVAILABLE.test(table.cell(row, rcs.column))) continue
    table.reading.assume(
      `${table.cell(row, rcs.column)} in "${rcs.column.title}" means "not available"; ${USUAL_RCS} dBsm was taken`,
    )
    rcs.values[row] = USUAL_RCS
  }
  if (!rcs) table.reading.assume(NO_RCS)
  const cases = caseColumn && table.read(caseColumn, String)
  const fluctuationAt = (row: number): Fluctuation => {
    if (!cases || isMissing(cases[row])) return 'none'
    const name = cases[row].toLowerCase().replace(/^(swerling|sw|case)|[\s_-]|[.,]0+$/g, '')
    const number = ['1 i', '2 ii', '3 iii', '4 iv'].findIndex((names) => names.split(' ').includes(name)) + 1
    if (number > 0) return `swerling${number}` as Fluctuation
    if (/^(0|5|v|steady|constant|nonfluctuating)$/.test(name)) return 'none'
    throw new InputError(
      `${table.cite(row, caseColumn)} in "${caseColumn.title}": wanted a Swerling case from 0 to 4, or none`,
    )
  }
  return { required: rcs ? [rcs] : [], at: (row) => constantTarget(rcs?.values[row], fluctuationAt(row)) }
}
