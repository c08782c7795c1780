export type Cell = string | number | null

/** Text that a spreadsheet would run as a formula gets a leading apostrophe, so that it stays text. */
function formatCell(cell: Cell): string {
  if (typeof cell !== 'string') return cell === null ? '' : String(cell)
  const text = /^[=+\-@\t\r]/.test(cell) ? `'${cell}` : cell
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text
}

export function csvLine(cells: readonly Cell[]): string {
  return `${cells.map(formatCell).join(',')}\n`
}
