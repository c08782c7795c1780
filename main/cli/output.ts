/** Words from a user's file could hold line breaks, or codes that a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ')
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2))
}

/** A column's heading and its cell in each row. Numbers read best set to the right. */
export type Column<Row> = readonly [heading: string, cell: (row: Row) => string, align?: 'right']

export function printTable<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): void {
  const cellsOf = (row: Row): string[] => columns.map(([, cell]) => printable(cell(row)))
  const lines = [columns.map(([heading]) => heading), ...rows.map(cellsOf)]
  const widths = columns.map((_, i) => lines.reduce((widest, line) => Math.max(widest, line[i].length), 0))
  const pad = (text: string, i: number): string => (columns[i][2] ? text.padStart(widths[i]) : text.padEnd(widths[i]))
  console.log(lines.map((line) => line.map(pad).join('  ').trimEnd()).join('\n'))
}
