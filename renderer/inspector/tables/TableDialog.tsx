import { Copy, Minus, Plus } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { type FieldPath, InputError, ScenarioError } from '../../../core/errors'
import { formatPath, valueAt } from '../../../core/text/field-path'
import { assign, edit, getScenario } from '../../document'
import { attempt, Button, confirm, Dialog, sentence, toast } from '../../ui'
import { CellError, fieldsOf, sheetOf, type TableFormat } from './formats'
import { LayerBar } from './LayerBar'
import { SheetGrid } from './SheetGrid'
import {
  insertColumn,
  insertRow,
  joinBlock,
  type Place,
  removeColumn,
  removeRow,
  type Sheet,
  sizeOf,
  write,
} from './sheet'
import './tables.css'

type Props = {
  format: TableFormat /** Leads to the object that holds the table. */
  path: FieldPath
  onClose: () => void
}

const FIRST: Place = { row: 0, column: 0 }

function explain(error: unknown, path: FieldPath): string {
  if (!(error instanceof InputError)) throw error
  if (!(error instanceof ScenarioError)) return error.message
  const [problem] = error.problems
  return `${formatPath(problem.path.slice(path.length))}: ${problem.message}`
}

/** Edits a copy of the table, which becomes one step of undo when it is applied. */
export function TableDialog({ format, path, onClose }: Props): ReactNode {
  const [original] = useState(() => sheetOf(format, valueAt(getScenario(), path)))
  const [sheet, setSheet] = useState(original)
  const [layer, setLayer] = useState(0)
  const [cursor, setCursor] = useState(FIRST)
  const [fault, setFault] = useState<{ message: string; place?: Place }>()
  const [rows, columns] = sizeOf(sheet)
  const axes = sheet.isGrid ? 1 : 0
  const { cells } = sheet.layers[layer]

  const change = (next: Sheet, place?: Place): void => {
    setSheet(next)
    setFault(undefined)
    if (place) setCursor(place)
  }
  const onWrite = (at: Place, typed: string[][]): void => {
    const isPaste = typed.length > 1 || typed[0].length > 1
    // A list may come with a line of headings.
    const block = isPaste && !sheet.isGrid && !/\d/.test(typed[0].join('')) ? typed.slice(1) : typed
    const widest = block.reduce((most, line) => Math.max(most, line.length), 0)
    if (!sheet.isGrid && at.column + widest > columns) {
      setFault({ message: `Found ${widest} columns, wanted at most ${columns - at.column} from here` })
      return
    }
    const isWhole = at.row + at.column === 0 && block.length > 1 && widest >= (sheet.isGrid ? 2 : columns)
    change(write(sheet, layer, at, block, isWhole))
  }
  const apply = (): void => {
    try {
      const fields = Object.entries(fieldsOf(format, sheet))
      edit(`Edit the ${format.title.toLowerCase()}`, (draft) => {
        for (const [key, value] of fields) assign(draft, [...path, key], value)
      })
      onClose()
    } catch (error) {
      setFault({ message: sentence(explain(error, path)), place: error instanceof CellError ? error.place : undefined })
      if (!(error instanceof CellError)) return
      setLayer(error.layer)
      setCursor({ ...error.place })
    }
  }
  const leave = async (): Promise<void> => {
    const untouched = sheet.layers === original.layers
    if (untouched || (await confirm({ title: 'Discard the changes to the table?', action: 'Discard', danger: true })))
      onClose()
  }
  const copy = async (): Promise<void> => {
    await navigator.clipboard.writeText(joinBlock(cells))
    toast('Copied the table')
  }
  const footer = (
    <>
      <p className={fault ? 'spacer tone-error' : 'spacer muted'} role="status">
        {fault?.message ?? 'Paste into the first cell to replace the whole table.'}
      </p>
      <Button onClick={onClose}>Cancel</Button>
      <Button variant="primary" onClick={apply}>
        Apply
      </Button>
    </>
  )
  return (
    <Dialog
      title={format.title}
      description={format.help}
      width={sheet.isGrid ? 840 : 552}
      footer={footer}
      onClose={leave}
    >
      <LayerBar
        format={format}
        layers={sheet.layers}
        shown={layer}
        onChange={(layers, shown) => {
          change({ ...sheet, layers })
          setLayer(shown)
        }}
      />
      <SheetGrid
        format={format}
        cells={cells}
        cursor={cursor}
        faulty={fault?.place}
        onMove={setCursor}
        onWrite={onWrite}
      />
      <div className="sheet-bar">
        <Button
          icon={Plus}
          aria-label="Insert a row"
          onClick={() => change(insertRow(sheet, cursor.row), { row: cursor.row + 1, column: 0 })}
        >
          Row
        </Button>
        <Button
          icon={Minus}
          aria-label="Remove the row"
          disabled={cursor.row < axes || rows <= axes + 1}
          onClick={() => change(removeRow(sheet, cursor.row), { ...cursor, row: Math.min(cursor.row, rows - 2) })}
        >
          Row
        </Button>
        {sheet.isGrid && (
          <>
            <Button
              icon={Plus}
              aria-label="Insert a column"
              onClick={() => change(insertColumn(sheet, cursor.column), { row: 0, column: cursor.column + 1 })}
            >
              Column
            </Button>
            <Button
              icon={Minus}
              aria-label="Remove the column"
              disabled={cursor.column === 0 || columns <= 2}
              onClick={() =>
                change(removeColumn(sheet, cursor.column), { ...cursor, column: Math.min(cursor.column, columns - 2) })
              }
            >
              Column
            </Button>
          </>
        )}
        <span className="spacer" />
        <Button variant="ghost" icon={Copy} onClick={() => attempt(copy)}>
          Copy all
        </Button>
      </div>
    </Dialog>
  )
}
