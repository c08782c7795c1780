import { availableParallelism, cpus, totalmem, type } from 'node:os'

export type Verdict = { comparison?: string; target?: string; met?: boolean }

/** One line of the table. A row that leaves `met` out was not judged. */
export type Row = { work: string; value: number; unit: string } & Verdict

export function figure(value: number): string {
  return value.toLocaleString('en-US', { maximumSignificantDigits: 3 })
}

/** A row that is to be `times` as fast as another program, whose seconds are undefined if it is not at hand. */
export function fasterThan(work: string, seconds: number, rival: string, its: number | undefined, times: number): Row {
  const row = { work, value: seconds, unit: 's', target: `at least ${times}× as fast as ${rival}` }
  if (its === undefined) return row
  return { ...row, comparison: `${figure(its / seconds)}× ${rival} (${figure(its)} s)`, met: its / seconds >= times }
}

/** A row that is to be at most `times` the same figure for some plainer work. */
export function within(row: Row, plain: string, its: number, times: number): Row {
  const comparison = `${figure(row.value / its)}× ${plain} (${figure(its)} ${row.unit})`
  return { ...row, comparison, target: `at most ${times}×`, met: row.value / its <= times }
}

export function hardware(): string {
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`
  return `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${memory}; ${type()} ${process.arch}; Node ${process.versions.node}.`
}

export function table(rows: Row[]): string {
  const cells = rows.map(({ work, value, unit, comparison = '', target = '', met }) => {
    return [work, `${figure(value)} ${unit}`, comparison, target, met === undefined ? '' : met ? 'yes' : '**no**']
  })
  const heads = ['Work', 'Measured', 'Comparison', 'Target', 'Met']
  return [heads, heads.map(() => '---'), ...cells].map((line) => `| ${line.join(' | ')} |`).join('\n')
}
