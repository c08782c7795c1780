import { isReservedId } from '../../core/scenario/rules'
import type { Scenario } from '../../core/schema'

/** Leaves room for a number within an id's 64 characters. */
const LONGEST_STEM = 56

/** In lower case. */
export function idsOf({ waveforms, platforms }: Scenario): Set<string> {
  const owners = [...waveforms, ...platforms, ...platforms.flatMap((platform) => platform.sensors)]
  return new Set(owners.map(({ id }) => id.toLowerCase()))
}

/** Gives ids like the ones wanted ("drone", then "drone-2") that neither the scenario nor an earlier call has. */
export function idMaker(scenario: Scenario): (wanted: string) => string {
  const taken = idsOf(scenario)
  const lastNumbers = new Map<string, number>()
  return (wanted) => {
    let id = wanted.replace(/[^A-Za-z0-9_-]+/g, '-').slice(0, 64) || 'item'
    const stem = id.replace(/-\d+$/, '').slice(0, LONGEST_STEM)
    while (taken.has(id.toLowerCase()) || isReservedId(id)) {
      const number = (lastNumbers.get(stem) ?? 1) + 1
      lastNumbers.set(stem, number)
      id = `${stem}-${number}`
    }
    taken.add(id.toLowerCase())
    return id
  }
}
