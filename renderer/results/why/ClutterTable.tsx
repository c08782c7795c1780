import type { ReactNode } from 'react'
import type { ClutterBudget, Compared } from '../../../core/scoring/results'
import { fixed, sentence } from '../../ui'

/** `unread` stands in place of a measurement that the samples do not give. */
export type ClutterRow = Compared & { label: string; unit: string; help: string; unread: string }

/** dB against the noise. Weaker clutter takes under 0.5 dB from the SNR. */
const SLIGHT = -10

export function isLimiting({ powerDbw, noiseDbw }: ClutterBudget): boolean {
  return powerDbw.predicted !== null && powerDbw.predicted > noiseDbw + SLIGHT
}

export function clutterRows(clutter: ClutterBudget): ClutterRow[] {
  const { kinds, powerDbw, noiseDbw, scnrDb, improvementDb, cells } = clutter
  const present = kinds.filter((each) => each.powerDbw !== null)
  const unread = cells > 0 ? 'in the noise' : 'no clear cells'
  const help = `The mean in the echo's cell, where the noise is ${fixed(noiseDbw, 1)} dBW. It is measured in ${cells} cells beside the echo.`
  const overNoise = (level: number | null): number | null => (level === null ? null : level - noiseDbw)
  const label = present.length === 1 ? sentence(`${present[0].kind} clutter`) : 'Clutter'
  const parts = present.length > 1 ? present : []
  return [
    { ...powerDbw, label, unit: 'dBW', help, unread },
    ...parts.map(({ kind, powerDbw: predicted }) => ({
      label: `Of that, ${kind}`,
      unit: 'dBW',
      predicted,
      measured: null,
      help: 'The samples hold only the sum of the kinds.',
      unread: '',
    })),
    {
      label: 'Clutter to noise',
      unit: 'dB',
      predicted: overNoise(powerDbw.predicted),
      measured: overNoise(powerDbw.measured),
      help,
      unread,
    },
    {
      ...scnrDb,
      label: 'Signal to clutter and noise',
      unit: 'dB',
      help: "In the echo's cell",
      unread: cells > 0 ? 'hidden' : unread,
    },
    improvementDb && {
      ...improvementDb,
      label: "Canceller's improvement",
      unit: 'dB',
      help: "The clutter-to-noise ratio in one pulse at the echo's range, before the canceller over after it",
      unread: '–',
    },
  ].filter((row) => row !== null)
}

/** The clutter that shares the echo's cell. */
export function ClutterTable({ clutter }: { clutter: ClutterBudget }): ReactNode {
  return (
    <table className="clutter-table" aria-label="Clutter">
      <thead>
        <tr>
          <th scope="col">In its cell</th>
          <th scope="col">Predicted</th>
          <th scope="col">Measured</th>
        </tr>
      </thead>
      <tbody>
        {clutterRows(clutter).map(({ label, unit, predicted, measured, help, unread }) => (
          <tr key={label} title={help}>
            <th scope="row">{label}</th>
            <td>{predicted === null ? 'none' : `${fixed(predicted, 1)} ${unit}`}</td>
            {measured === null ? <td className="muted">{unread}</td> : <td>{`${fixed(measured, 1)} ${unit}`}</td>}
          </tr>
        ))}
      </tbody>
    </table>
  )
}
