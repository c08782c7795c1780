import type { Problem } from '../../core/errors'
import type { Scenario } from '../../core/schema'
import { type Item, itemAt, keyOf, nameOf } from '../document'

/** A line of the outline. A heading has no item. */
export type OutlineRow = {
  key: string
  label: string
  level: number
  item?: Item
  /** Undefined if it has nothing under it. */
  expanded?: boolean
  count?: number
}

/** The lines in view. A search shows what matches and what holds it, open or not. */
export function rowsOf(
  { platforms, waveforms }: Pick<Scenario, 'platforms' | 'waveforms'>,
  closed: ReadonlySet<string>,
  search: string,
): OutlineRow[] {
  const typed = search.trim().toLowerCase()
  const matches = ({ id, name = '' }: { id: string; name?: string }): boolean =>
    !typed || `${id} ${name}`.toLowerCase().includes(typed)
  const isOpen = (key: string): boolean => typed !== '' || !closed.has(key)
  const row = (item: Item, label: string, level: number): OutlineRow => ({ key: keyOf(item), item, label, level })
  const rows = [row({ kind: 'scenario' }, 'Scenario', 1), row({ kind: 'environment' }, 'Environment', 1)].filter(
    ({ label }) => matches({ id: label }),
  )
  const heading = (label: string, count: number): boolean => {
    if (count > 0) rows.push({ key: label, label, level: 1, expanded: isOpen(label), count })
    return isOpen(label)
  }

  const found = typed ? platforms.filter((platform) => matches(platform) || platform.sensors.some(matches)) : platforms
  for (const platform of heading('Platforms', found.length) ? found : []) {
    const line = row({ kind: 'platform', id: platform.id }, nameOf(platform), 2)
    rows.push(line)
    if (platform.sensors.length > 0) line.expanded = isOpen(line.key)
    for (const sensor of line.expanded ? platform.sensors : [])
      rows.push(row({ kind: 'sensor', id: sensor.id }, nameOf(sensor), 3))
  }
  const pulses = waveforms.filter(matches)
  for (const waveform of heading('Waveforms', pulses.length) ? pulses : []) {
    rows.push(row({ kind: 'waveform', id: waveform.id }, nameOf(waveform), 2))
  }
  return rows
}

/** A waypoint has no line of its own, so its platform's stands for it. */
export function rowKeyOf(item: Item): string {
  return keyOf(item.kind === 'waypoint' ? { kind: 'platform', id: item.id } : item)
}

/** By the key of the line. */
export function severitiesOf(scenario: Scenario, problems: readonly Problem[]): Map<string, Problem['severity']> {
  return new Map(problems.map(({ path, severity }) => [rowKeyOf(itemAt(scenario, path)), severity]))
}
