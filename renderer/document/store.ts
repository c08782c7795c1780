// The open scenario and its history. Every change enters through `edit` or a gesture.
import { Immer } from 'immer'
import { create } from 'zustand'
import { type FieldPath, ScenarioError } from '../../core/errors'
import { describeProblem, listProblems } from '../../core/scenario/parse'
import { SCENARIO_VERSION, type Scenario, scenarioSchema } from '../../core/schema'
import { valueAt } from '../../core/text/field-path'
import { checkChanges } from './check-changes'
import { type Item, pathOf } from './items'

/** Changes a draft in place. What it leaves alone keeps its identity, which the engine's caches rely on. */
export type Recipe = (draft: Scenario) => void

/** What one step of undo or redo brings back. */
type Step = { label: string; scenario: Scenario; selection: readonly Item[] }

type DocumentState = {
  /** Fits the schema, but may hold errors that span fields. Never change it in place. */
  scenario: Scenario
  /** In the order of choosing. It may name items that an edit has since removed. */
  selection: readonly Item[]
  past: readonly Step[]
  future: readonly Step[]
  /** While a gesture lasts: how things stood when it began. */
  gesture: Step | undefined
  /** Counts the scenarios opened, so that a view can start afresh with each. */
  opened: number
}

const MOST_STEPS = 500

// Frozen lists of numbers are stored boxed, which would slow the tracer.
const { produce } = new Immer({ autoFreeze: false })

export function emptyScenario(): Scenario {
  return scenarioSchema.parse({ version: SCENARIO_VERSION, environment: { earth: {} } })
}

export const useDocument = create<DocumentState>(() => ({
  scenario: emptyScenario(),
  selection: [],
  past: [],
  future: [],
  gesture: undefined,
  opened: 0,
}))

export function getScenario(): Scenario {
  return useDocument.getState().scenario
}

export function useScenario(): Scenario {
  return useDocument((state) => state.scenario)
}

/** Starts afresh with `scenario` and no history. It asks nothing: `openScenario` does. */
export function loadScenario(scenario: Scenario): void {
  const opened = useDocument.getState().opened + 1
  useDocument.setState({ scenario, selection: [], past: [], future: [], gesture: undefined, opened })
}

function apply(before: Scenario, recipe: Recipe): Scenario {
  const after = produce(before, (draft: Scenario) => void recipe(draft))
  const problems = after === before ? [] : checkChanges(before, after)
  if (problems.length === 0) return after
  throw new ScenarioError(listProblems(problems, (problem) => describeProblem(problem, after)).join('\n'), problems)
}

function recorded(step: Step): Pick<DocumentState, 'past' | 'future'> {
  return { past: [...useDocument.getState().past.slice(1 - MOST_STEPS), step], future: [] }
}

/**
 * One step of undo, named by `label` ("Move Ship"), which leaves `selection` selected if it is given.
 * If the schema refuses the result, this throws a `ScenarioError` and changes nothing.
 */
export function edit(label: string, recipe: Recipe, selection?: readonly Item[]): void {
  endGesture()
  const before = useDocument.getState()
  const scenario = apply(before.scenario, recipe)
  if (scenario === before.scenario) return
  const step = { label, scenario: before.scenario, selection: before.selection }
  useDocument.setState({ scenario, selection: selection ?? before.selection, ...recorded(step) })
}

/** Adds to the edit that was just made, so that the two are one step of undo. */
export function amend(recipe: Recipe): void {
  useDocument.setState({ scenario: apply(getScenario(), recipe) })
}

/** Within a recipe: sets the field at `path`, or removes it if `value` is undefined. */
export function assign(draft: Scenario, path: FieldPath, value: unknown): void {
  const holder = valueAt(draft, path.slice(0, -1)) as object
  const key = path[path.length - 1]
  if (value === undefined) Reflect.deleteProperty(holder, key)
  else Reflect.set(holder, key, value)
}

export function setField(label: string, path: FieldPath, value: unknown): void {
  edit(label, (draft) => assign(draft, path, value))
}

/** Within a recipe: the draft of an item, found without visiting the other platforms. */
export function draftOf<T>(draft: Scenario, item: Item): T {
  const { gesture, scenario } = useDocument.getState()
  const path = pathOf(gesture?.scenario ?? scenario, item)
  if (!path) throw new Error(`the scenario has no such ${item.kind}`)
  return valueAt(draft, path) as T
}

/** Everything up to `endGesture` is one step of undo. */
export function beginGesture(label: string): void {
  endGesture()
  const { scenario, selection } = useDocument.getState()
  useDocument.setState({ gesture: { label, scenario, selection } })
}

/**
 * Applies `recipe` to the scenario as it stood when the gesture began. False, with nothing changed,
 * if the gesture was cancelled or the schema refuses the result.
 */
export function updateGesture(recipe: Recipe): boolean {
  const { gesture } = useDocument.getState()
  if (!gesture) return false
  try {
    useDocument.setState({ scenario: apply(gesture.scenario, recipe) })
    return true
  } catch (error) {
    if (error instanceof ScenarioError) return false
    throw error
  }
}

export function endGesture(): void {
  const { gesture, scenario } = useDocument.getState()
  if (gesture) useDocument.setState({ gesture: undefined, ...(scenario !== gesture.scenario && recorded(gesture)) })
}

export function cancelGesture(): void {
  const { gesture } = useDocument.getState()
  if (gesture) useDocument.setState({ gesture: undefined, scenario: gesture.scenario, selection: gesture.selection })
}

function travel(from: 'past' | 'future', to: 'past' | 'future'): void {
  endGesture()
  const state = useDocument.getState()
  const step = state[from].at(-1)
  if (!step) return
  useDocument.setState({
    scenario: step.scenario,
    selection: step.selection,
    [from]: state[from].slice(0, -1),
    [to]: [...state[to], { label: step.label, scenario: state.scenario, selection: state.selection }],
  })
}

export function undo(): void {
  travel('past', 'future')
}

export function redo(): void {
  travel('future', 'past')
}
