// A detection with no true path was caused by clutter or by noise.
import type { Detection } from '../../core/scoring/results'
import { counted, sentence } from '../ui'

type Labelled = Pick<Detection, 'route'> & Partial<Pick<Detection, 'clutter'>>

export function falseAlarmName({ clutter }: Labelled): string {
  return clutter ? sentence(`${clutter} clutter`) : 'False alarm'
}

/** Such as "2 false alarms", or "31 from clutter, 2 from noise". */
export function countFalseAlarms(detections: readonly Labelled[]): string {
  const alarms = detections.filter(({ route }) => route === null)
  const fromClutter = alarms.filter(({ clutter }) => clutter).length
  if (fromClutter === 0) return counted(alarms.length, 'false alarm')
  return `${fromClutter.toLocaleString('en')} from clutter, ${(alarms.length - fromClutter).toLocaleString('en')} from noise`
}
