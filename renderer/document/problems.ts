import { create } from 'zustand'
import { InputError, type Problem } from '../../core/errors'
import type { Scenario } from '../../core/schema'
import { scenarioWarnings } from '../../core/warnings'
import { sentence } from '../ui/text'
import { getErrors, useErrors } from './derived'
import { labelOf, pathOf } from './items'
import { getScenario, useDocument } from './store'

/** Milliseconds of quiet before warnings are looked for: they follow every target through the run. */
const SETTLING_TIME = 200

const useWarnings = create<{ warnings: readonly Problem[] }>(() => ({ warnings: [] }))

function warningsOf(scenario: Scenario): Problem[] {
  try {
    return getErrors().length > 0 ? [] : scenarioWarnings(scenario)
  } catch (error) {
    if (error instanceof InputError) return [{ severity: 'warning', path: [], message: error.message }]
    throw error
  }
}

let timer: ReturnType<typeof setTimeout> | undefined

useDocument.subscribe(({ scenario, opened }, before) => {
  if (scenario === before.scenario) return
  // Old warnings may stay up meanwhile, unless their paths now lead to other things.
  const [now, then] = [scenario, before.scenario].map(({ platforms, waveforms }) => platforms.length + waveforms.length)
  if (opened !== before.opened || now < then) useWarnings.setState({ warnings: [] })
  clearTimeout(timer)
  timer = setTimeout(() => useWarnings.setState({ warnings: warningsOf(getScenario()) }), SETTLING_TIME)
})

/** The errors; or if there are none, the warnings, which come a moment after an edit. */
export function useProblems(): readonly Problem[] {
  const errors = useErrors()
  const warnings = useWarnings((state) => state.warnings)
  return errors.length > 0 ? errors : warnings
}

/** A problem's message as a sentence that calls things by their names, as the rest of the window does. */
export function inWords(scenario: Scenario, message: string): string {
  // These are about the ids themselves.
  if (/^(found|makes the link) "/.test(message)) return sentence(message)
  return sentence(message).replace(/"([\w-]+)"/g, (_, id: string) => {
    const item = (['platform', 'sensor', 'waveform'] as const)
      .map((kind) => ({ kind, id }))
      .find((named) => pathOf(scenario, named))
    return `“${item ? labelOf(scenario, item) : id}”`
  })
}
