// What the sweep dialog offers to vary, and the values that it starts each number with.

import { SEA_MODEL } from '../../../core/propagation/reflectivity'
import { stationsOf } from '../../../core/scenario/links'
import type { Scenario } from '../../../core/schema'
import { type Field, fieldsOf } from '../../../core/sweep/fields'
import { formatQuantity } from '../../../core/text/quantity'
import { getSelection, isNamed, itemAt, labelOf, nameOf } from '../../document'

/** Of a crowd, the selected platforms and this many more are offered. Any other can be typed. */
const MOST_PLATFORMS = 40

const CLUTTER_LEVELS = /^environment\.clutter\.(land\.gammaDb|sea\.seaState)$/

export function offeredFields(scenario: Scenario): { group: string; field: Field }[] {
  const selected = new Set(getSelection().flatMap((item) => (isNamed(item) ? item.id : [])))
  const owners = [
    ...stationsOf(scenario).map(({ sensor }) => sensor),
    ...scenario.platforms.filter(({ id }, index) => index < MOST_PLATFORMS || selected.has(id)),
    ...scenario.waveforms,
    { id: 'environment', name: 'Environment' },
    { id: 'timing', name: 'Timing' },
  ].sort((a, b) => Number(selected.has(b.id)) - Number(selected.has(a.id)))
  // What the scenario has comes before what a sweep would add to it, and an owner's own numbers before its parts'.
  const rank = ({ steps }: Field): number => steps.length + (steps.some(({ blank }) => blank !== undefined) ? 100 : 0)
  const offered = owners.flatMap((owner) =>
    fieldsOf(scenario, owner.id)
      .sort((a, b) => rank(a) - rank(b))
      .map((field) => ({ group: nameOf(owner), field })),
  )
  // Where there is clutter, its strength leads.
  const leading = offered.filter(({ field }) => CLUTTER_LEVELS.test(field.name))
  return [
    ...leading.map(({ field }) => ({ group: 'Clutter', field })),
    ...offered.filter((each) => !leading.includes(each)),
  ]
}

/** A range about the present value: in steps for angles and decibels, and otherwise from half of it to twice. Sea states are all taken. */
export function suggestedValues({ name, value, unit, whole }: Field): string {
  if (name.endsWith('.seaState')) return SEA_MODEL.seaState.join(' : 1 : ')
  if (value !== undefined && /^(°$|dB)/.test(unit ?? ''))
    return [value - 10, 2, value + 10].map((v) => +v.toFixed(1)).join(':')
  if (!value) return ''
  if (whole) return [...new Set([Math.ceil(value / 2), value, 2 * value])].join(', ')
  const step = Number((value / 10).toPrecision(1))
  return [5 * step, step, 20 * step].map((each) => formatQuantity(each, unit)).join(' : ')
}

/** "Airliner: position x", for an axis or a column. */
export function fieldTitle(scenario: Scenario, { steps, title }: Field): string {
  const path = steps.map(({ key }) => key)
  const words = /^[A-Z]{2}/.test(title) ? title : title[0].toLowerCase() + title.slice(1)
  return path[0] === 'timing' || path[0] === 'environment'
    ? title
    : `${labelOf(scenario, itemAt(scenario, path))}: ${words}`
}
