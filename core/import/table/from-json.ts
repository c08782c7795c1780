// Sheets from JSON: lists of records, however deep they lie, and objects that hold a list for each column.
import { InputError } from '../../errors'
import { type Sheet, titledSheet } from './sheet'

export type JsonRecord = Record<string, unknown>

/** A list of this many numbers or fewer is a vector, whose parts become columns. */
const LONGEST_VECTOR = 4

export function isRecord(value: unknown): value is JsonRecord {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

function isRecordList(value: unknown): value is JsonRecord[] {
  return Array.isArray(value) && value.length > 0 && value.every(isRecord)
}

export function cellOf(value: unknown): string {
  return typeof value === 'object' || value === undefined ? '' : String(value).trim()
}

/** Inner values go by names such as "position.lat" and "velocity_1". */
function flatten(record: JsonRecord, cells: Map<string, string>, prefix = ''): Map<string, string> {
  for (const [key, value] of Object.entries(record)) {
    if (isRecord(value)) flatten(value, cells, `${prefix}${key}.`)
    else if (!Array.isArray(value) || value.length > LONGEST_VECTOR || typeof value[0] !== 'number')
      cells.set(prefix + key, cellOf(value))
    else for (const [i, part] of value.entries()) cells.set(`${prefix}${key}_${i + 1}`, cellOf(part))
  }
  return cells
}

/** A row for each record. `shared` gives the cells that a record takes from what holds it. */
export function sheetOfRecords(
  records: readonly JsonRecord[],
  shared?: (record: JsonRecord) => Map<string, string> | undefined,
): Sheet {
  const cellsOf = (record: JsonRecord): Map<string, string> => flatten(record, new Map(shared?.(record)))
  const names = new Set<string>()
  for (const record of records) for (const name of cellsOf(record).keys()) names.add(name)
  const titles = [...names]
  return titledSheet(titles, records, (record) => {
    const cells = cellsOf(record)
    return titles.map((title) => cells.get(title) ?? '')
  })
}

/** The longest list of records in `value`, or in the objects inside it. */
function longestList(value: unknown): JsonRecord[] {
  if (isRecordList(value)) return value
  const lists = isRecord(value) ? Object.values(value).map(longestList) : []
  return lists.reduce((longest, list) => (list.length > longest.length ? list : longest), [])
}

/** A list for each column, or pandas' `columns` and `data`. */
function sheetOfLists(json: JsonRecord): Sheet | undefined {
  const { columns, data } = json
  if (Array.isArray(columns) && Array.isArray(data) && data.every(Array.isArray))
    return titledSheet(columns.map(cellOf), data, (row) => row.map(cellOf))
  const lists = Object.entries(json).flatMap(([title, value]) => {
    const list = isRecord(value) && '0' in value ? Object.values(value) : value
    return Array.isArray(list) && !list.some((each) => each && typeof each === 'object') ? [{ title, list }] : []
  })
  if (lists.length < 2 || lists.some(({ list }) => list.length !== lists[0].list.length)) return undefined
  const titles = lists.map(({ title }) => title)
  return titledSheet(titles, [...lists[0].list.keys()], (row) => lists.map(({ list }) => cellOf(list[row])))
}

/** Goes down through records that hold lists, as a flight holds its fixes, until `isData` accepts a record's names. */
export function sheetOfJson(json: unknown, isData: (header: Sheet) => boolean): Sheet {
  if (
    isRecord(json) &&
    'version' in json &&
    ('platforms' in json || longestList(json).length === 0 || 'waveforms' in json)
  )
    throw new InputError('found a whole scenario, wanted data to put in one; open it instead')
  if (Array.isArray(json) && json.length > 0 && json.every(Array.isArray))
    return titledSheet(json[0].map(cellOf), json.slice(1), (row) => row.map(cellOf))
  const columns = isRecord(json) && sheetOfLists(json)
  if (columns) return columns
  let records = longestList(json)
  if (records.length === 0) throw new InputError('found JSON with no list of records in it, wanted a table')
  const shared = new Map<JsonRecord, Map<string, string>>()
  while (!isData({ rows: sheetOfRecords(records.slice(0, 100)).rows.slice(0, 1) })) {
    const inner = records.flatMap((record) => {
      const cells = flatten(record, new Map(shared.get(record)))
      const list = longestList(record)
      for (const each of list) shared.set(each, cells)
      return list
    })
    if (inner.length === 0) break
    records = inner
  }
  return sheetOfRecords(records, (record) => shared.get(record))
}
