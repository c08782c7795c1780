import type { ReactNode } from 'react'
import type { Budget, Reading } from '../../../core/scoring/results'
import { formatSi } from '../../../core/text/si'
import { counted, fixed, sentence } from '../../ui'
import { isSlight } from './Waterfall'

const MICROSECOND = 1e-6

/** dB. Noise alone often peaks this high near a given cell, so a weaker reading places no echo. */
const NOISE_PEAK = 10

type RowProps = { label: string; reading: Reading | null; detection: string; pulses: number; isNoise?: boolean }

function ReadingRow({ label, reading, detection, pulses, isNoise }: RowProps): ReactNode {
  return (
    <tr>
      <th scope="row">{label}</th>
      {isNoise ? (
        <td colSpan={3} className="muted">
          nothing stands out of the noise
        </td>
      ) : (
        <>
          <td>{fixed(reading?.snrDb, 1)}</td>
          <td>{fixed(reading && reading.delay / MICROSECOND, 3)}</td>
          <td>{fixed(pulses > 1 ? reading?.dopplerShift : null, 1)}</td>
        </>
      )}
      <td>{detection}</td>
    </tr>
  )
}

/** The probability knows only of noise and fading. Where it promises what did not happen, the stated cause is the answer. */
function isOverruled({ detected, detectionProbability }: Budget): boolean {
  return !detected && detectionProbability > 0.5
}

/** The peak that the budget predicts, over the one measured in the I/Q. */
export function Comparison({ budget, pulses }: { budget: Budget; pulses: number }): ReactNode {
  return (
    <table className="comparison" aria-label="Predicted and measured">
      <thead>
        <tr>
          <td />
          <th scope="col">Peak SNR (dB)</th>
          <th scope="col">Delay (µs)</th>
          <th scope="col">Doppler (Hz)</th>
          <th scope="col">Detection</th>
        </tr>
      </thead>
      <tbody>
        <ReadingRow
          label="Predicted"
          pulses={pulses}
          reading={budget.predicted}
          detection={isOverruled(budget) ? 'see above' : formatChance(budget.detectionProbability)}
        />
        <ReadingRow
          label="Measured"
          pulses={pulses}
          reading={budget.measured}
          isNoise={!budget.detected && budget.measured !== null && budget.measured.snrDb < NOISE_PEAK}
          detection={budget.detected ? 'yes' : 'no'}
        />
      </tbody>
    </table>
  )
}

/** Never rounded to a certainty. */
function formatChance(probability: number): string {
  if (probability > 0.999) return '> 99.9%'
  return probability < 0.001 ? '< 0.1%' : `${fixed(100 * probability, 1)}%`
}

/** What stands between the true path and the predicted peak, and between the SNR and a detection. */
export function Particulars({ budget }: { budget: Budget }): ReactNode {
  const { trueDelay, trueDopplerShift, couplingDelay, rangeFolds, dopplerFolds, thresholdDb, cfarLossDb } = budget
  const folded = (folds: number, noun: string): string =>
    folds === 0 ? '' : `, folded by ${counted(Math.abs(folds), noun)}`
  const slight = budget.terms.filter(isSlight).map(({ label }) => label.toLowerCase())
  const rows = [
    slight.length > 0 && ['Under 0.05 dB', sentence(slight.join(', '))],
    thresholdDb !== null && ['Threshold', `${fixed(thresholdDb, 1)} dB, with ${fixed(cfarLossDb, 1)} dB of CFAR loss`],
    isOverruled(budget) && ['Detection, were it alone in the noise', formatChance(budget.detectionProbability)],
    ['True delay', `${fixed(trueDelay / MICROSECOND, 3)} µs${folded(rangeFolds, 'interval')}`],
    couplingDelay !== 0 && ['Range-Doppler coupling', formatSi(couplingDelay, 's', 3).replace('-', '−')],
    ['True Doppler', `${fixed(trueDopplerShift, 1)} Hz${folded(dopplerFolds, 'PRF')}`],
  ].filter((row) => row !== false)
  return (
    <dl className="particulars">
      {rows.map(([label, text]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{text}</dd>
        </div>
      ))}
    </dl>
  )
}
