import type { CSSProperties, ReactNode } from 'react'
import type { Budget, BudgetTerm, BudgetTermId } from '../../../core/scoring/results'
import { fixed, formatRange } from '../../ui'

/** A term takes the sum `from` one level `to` the next. A total stands at the sum so far. Null: nothing is left. */
export type Step = {
  label: string
  detail: string
  kind: 'gain' | 'loss' | 'total'
  db: number | null
  from: number
  to: number
  unit: string
}

const ALWAYS_SHOWN: readonly BudgetTermId[] = ['power', 'transmitGain', 'rcs', 'receiveGain', 'noise']

/** The terms, with the echo's power before the noise is taken from it, and the SNR that they come to. */
export function stepsOf({ terms, thresholdDb }: Budget): Step[] {
  const steps: Step[] = []
  let [sum, unit] = [0, 'dBW']
  const total = (label: string, detail: string): void =>
    void steps.push({ label, detail, kind: 'total', db: Number.isFinite(sum) ? sum : null, from: sum, to: sum, unit })
  for (const { id, label, detail, db } of terms) {
    if (id === 'noise') {
      total('Echo power', terms.some((term) => term.id === 'array') ? 'at one element' : '')
      unit = 'dB'
    }
    const from = sum
    sum += db ?? -Infinity
    steps.push({ label, detail, kind: db !== null && db >= 0 ? 'gain' : 'loss', db, from, to: sum, unit })
  }
  total('SNR in its cell', thresholdDb === null ? '' : `needs ${fixed(thresholdDb, 1)} dB`)
  return steps
}

/** A term that rounds to nothing has no row: it is named under the waterfall. */
export function isSlight({ id, db }: BudgetTerm): boolean {
  return db !== null && Math.abs(db) < 0.05 && !ALWAYS_SHOWN.includes(id)
}

/** The engine words its ranges in kilometres, whatever the window shows. */
export function inShownRanges(text: string): string {
  return text.replace(/([\d.]+) km\b/g, (_, km: string) => formatRange(1000 * Number(km)))
}

/** So that a narrow panel can leave out whole phrases, rather than cut a number short. */
function phrasesOf(detail: string): string[] {
  return detail ? ` ${detail.replace(/-(?=\d)/g, '−')}`.split(/(?=, |(?<=\S) at )/) : []
}

function textOf({ kind, db, unit }: Step, first: boolean): string {
  if (db === null) return kind === 'total' ? 'none' : 'all lost'
  if (kind === 'total' || first) return `${fixed(db, 1)} ${unit}`
  return `${db >= 0.05 ? '+' : ''}${fixed(db, 1)} dB`
}

export function Waterfall({ budget }: { budget: Budget }): ReactNode {
  const steps = stepsOf({ ...budget, terms: budget.terms.filter((term) => !isSlight(term)) })
  const levels = [0, budget.thresholdDb ?? 0, ...steps.map(({ to }) => to)].filter(Number.isFinite)
  const [low, high] = [Math.min(...levels), Math.max(...levels)]
  const share = (level: number): number => Math.max((level - low) / (high - low || 1), 0)
  const placed = (from: number, to: number): CSSProperties => ({
    left: `${100 * share(Math.min(from, to))}%`,
    width: `${100 * Math.abs(share(to) - share(from))}%`,
  })
  return (
    <table className="waterfall" aria-label="Budget">
      <tbody>
        {steps.map((step, i) => {
          const last = i === steps.length - 1
          return (
            <tr
              key={step.label}
              data-kind={step.kind}
              data-db={step.db}
              title={inShownRanges(step.detail) || undefined}
            >
              <th scope="row">
                <div>
                  {step.label}
                  {phrasesOf(inShownRanges(step.detail)).map((phrase) => (
                    <small key={phrase}>{phrase}</small>
                  ))}
                </div>
              </th>
              <td className="waterfall-track">
                <div>
                  {Number.isFinite(step.from) && (
                    <>
                      <i className="waterfall-link" style={placed(step.from, step.from)} />
                      <i className="waterfall-bar" style={placed(last ? 0 : step.from, step.to)} />
                    </>
                  )}
                  {last && budget.thresholdDb !== null && (
                    <i className="waterfall-threshold" style={placed(budget.thresholdDb, budget.thresholdDb)} />
                  )}
                </div>
              </td>
              <td>{textOf(step, i === 0)}</td>
            </tr>
          )
        })}
      </tbody>
    </table>
  )
}
