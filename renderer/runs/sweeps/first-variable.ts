// What a sweep varies until the user says otherwise.
import { dbToPower } from '../../../core/math/decibels'
import { frameStart } from '../../../core/scenario/links'
import type { Scenario } from '../../../core/schema'
import { findField } from '../../../core/sweep/fields'
import { targetsOf } from '../../../core/sweep/sweep'
import { formatQuantity } from '../../../core/text/quantity'
import type { FrameResults } from '../../../core/views/answers'
import { scanningBeamOf } from '../../../core/views/scanning'
import type { FrameRequest } from '../../../main/api/results'
import { jsonBody } from '../../api/json-body'
import { getLink } from '../../document'
import { currentProcessing, postForPacket } from '../../results'
import { suggestedValues } from './suggestions'

/** dB about the threshold. A steady target goes from seldom detected to nearly always over this span. */
const MARGINS = [-8, -6, -4, -2, 0, 2, 4, 6, 8]

/**
 * The first target's radar cross section, or the peak power if its signature is not one number, over the values at which
 * its echo rises through the threshold. Undefined if there is no target.
 */
export async function firstVariable(scenario: Scenario): Promise<{ name: string; values: string } | undefined> {
  const link = getLink()
  const target = link && targetsOf(scenario, link).at(0)
  if (!link || !target) return undefined
  const { timing } = scenario
  const time = frameStart(timing, scanningBeamOf(link)?.crossingOf(timing, target, timing.start) ?? 0)
  const views = { budget: { target: target.id } }
  const request: FrameRequest = {
    source: { scenario, time },
    link: link.id,
    processing: currentProcessing(link),
    views,
  }
  // A frame that cannot be previewed can still be swept, about the present value.
  const results = await postForPacket<FrameResults>('/results/frame', jsonBody(request)).catch(() => undefined)

  const isConstant = target.target?.signature.type === 'constant'
  const name = isConstant ? `${target.id}.target.signature.rcsDbsm` : `${link.transmitter.sensor.id}.peakPower`
  const field = findField(scenario, name)
  const { predicted, thresholdDb, terms } = results?.budget ?? {}
  if (!predicted || !thresholdDb || field.value === undefined) return { name, values: suggestedValues(field) }
  const fadingDb = terms?.find(({ id }) => id === 'fluctuation')?.db ?? 0
  const changes = MARGINS.map((margin) => margin + thresholdDb + fadingDb - predicted.cellSnrDb)
  const { value } = field
  const [lowest, next, highest] = [0, 1, -1].map((i) => Math.round(value + (changes.at(i) ?? 0)))
  const powers = changes.map((change) => formatQuantity(value * dbToPower(change), 'W', 2))
  return { name, values: isConstant ? `${lowest} : ${next - lowest} : ${highest}` : powers.join(', ') }
}
