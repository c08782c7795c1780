import type { ReactNode } from 'react'
import type { Budget, Reading } from '../../../core/scoring/results'
import { formatSi } from '../../../core/text/si'
import { counted, fixed, sentence } from '../../ui'
import { isSlight } from './Waterfall'

const MICROSECOND = 1e-6

/** dB. Noise alone often peaks this high near a given cell, so a weaker reading places no echo. */
const NOISE_PEAK = 10

type RowProps = { label: string; reading: Reading | null; detection: string; pulses: number; hiddenIn?: string }

function ReadingRow({ label, reading, detection, pulses, hiddenIn }: RowProps): ReactNode {
  return (
    <tr>
      <th scope="row">{label}</th>
      {hiddenIn ? (
        <td colSpan={3} className="muted">
          nothing stands out of the {hiddenIn}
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

/** What a missed echo's reading is of, if it is not of the echo. */
function hiderOf({ detected, measured, predicted, clutter }: Budget): string | undefined {
  if (detected || !measured) return undefined
  const riseDb = clutter ? (clutter.withNoiseDbw.predicted ?? clutter.noiseDbw) - clutter.noiseDbw : 0
  // A spike of clutter may stand out, but it is not the echo.
  if (riseDb > 3 && predicted && predicted.snrDb < NOISE_PEAK + riseDb) return 'clutter'
  if (measured.snrDb >= NOISE_PEAK + riseDb) return undefined
  return riseDb > 3 ? 'clutter' : 'noise'
}

/** The probability knows only of noise, clutter and fading. Where it promises what did not happen, the stated cause is the answer. */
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
          detection={isOverruled(budget) ? 'see above' : formatChance(budget)}
        />
        <ReadingRow
          label="Measured"
          pulses={pulses}
          reading={budget.measured}
          hiddenIn={hiderOf(budget)}
          detection={budget.detected ? 'yes' : 'no'}
        />
      </tbody>
    </table>
  )
}

/** Never rounded to a certainty. */
function formatChance({ detectionProbability: probability, isEstimate }: Budget): string {
  if (isEstimate && probability > 0.99) return 'est. > 99%'
  if (isEstimate) return probability < 0.01 ? 'est. < 1%' : `est. ${fixed(100 * probability, 0)}%`
  if (probability > 0.999) return '> 99.9%'
  return probability < 0.001 ? '< 0.1%' : `${fixed(100 * probability, 1)}%`
}

function estimatedFor({ clutter, terms }: Budget): string {
  if (terms.some(({ id }) => id === 'decorrelation')) return 'an echo in every Doppler bin'
  if (!clutter) return 'a clutter map'
  return clutter.shape === null ? 'Rayleigh clutter' : `spiky clutter with ν = ${Number(clutter.shape.toPrecision(2))}`
}

/** What stands between the true path and the predicted peak, and between the SNR and a detection. */
export function Particulars({ budget }: { budget: Budget }): ReactNode {
  const { trueDelay, trueDopplerShift, couplingDelay, rangeFolds, dopplerFolds, thresholdDb, cfarLossDb } = budget
  const { clutter } = budget
  const folded = (folds: number, noun: string): string =>
    folds === 0 ? '' : `, folded by ${counted(Math.abs(folds), noun)}`
  const slight = budget.terms.filter(isSlight).map(({ label }) => label.toLowerCase())
  const rows = [
    slight.length > 0 && ['Under 0.05 dB', sentence(slight.join(', '))],
    thresholdDb !== null && ['Threshold', `${fixed(thresholdDb, 1)} dB, with ${fixed(cfarLossDb, 1)} dB of CFAR loss`],
    isOverruled(budget) && [`Detection, were it alone in the ${clutter ? 'clutter' : 'noise'}`, formatChance(budget)],
    budget.isEstimate && ['Chance of detection', `An estimate, for ${estimatedFor(budget)}`],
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
