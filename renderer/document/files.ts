// Opening and saving. Saved scenarios live in the database; a file is opened by upload and saved by download.
import { create } from 'zustand'
import { InputError } from '../../core/errors'
import { formatJson } from '../../core/formats/json'
import { ScenarioFile } from '../../core/scenario/file'
import { checkFields } from '../../core/scenario/parse'
import type { Scenario } from '../../core/schema'
import { LIMITS } from '../../core/schema/limits'
import { formatBytes } from '../../core/text/si'
import type { SavedScenario } from '../../main/api/runs'
import { api } from '../api/client'
import { ask, askForText } from '../ui/confirm'
import { download, fileNameOf } from '../ui/download'
import { counted } from '../ui/text'
import { toast } from '../ui/toasts'
import { nameOf } from './items'
import { getScenario, loadScenario, setField, useDocument } from './store'

/** `clean` is the scenario as last opened or saved, and `savedId` its place among the saved ones. */
export const useFile = create<{ clean?: Scenario; savedId?: string }>(() => ({ clean: getScenario() }))

export function titleOf(scenario: Scenario): string {
  return scenario.name || 'Untitled'
}

export function isUnsaved(): boolean {
  return getScenario() !== useFile.getState().clean
}

export function useUnsaved(): boolean {
  const clean = useFile((state) => state.clean)
  return useDocument((state) => state.scenario !== clean)
}

async function store(savedId: string): Promise<void> {
  const { scenario, opened } = useDocument.getState()
  await api.put(`/scenarios/${savedId}`, { name: titleOf(scenario), text: formatJson(scenario) })
  if (useDocument.getState().opened === opened) useFile.setState({ clean: scenario, savedId })
  toast(`Saved “${titleOf(scenario)}” in the studio`, { action: { label: 'Also to a file', run: downloadScenario } })
}

async function savedNames(): Promise<string[]> {
  return (await api.get<SavedScenario[]>('/scenarios')).map(({ name }) => name)
}

/** Its own name, or else one made from what it holds; with a number if a saved scenario has that name. */
function suggestedName({ name, platforms }: Scenario, taken: readonly string[]): string {
  const site = platforms.find(({ sensors }) => sensors.length > 0)
  const targets = platforms.filter(({ target }) => target)
  const parts = [
    site && nameOf(site),
    targets.length > 1 ? counted(targets.length, 'target') : targets[0] && nameOf(targets[0]),
  ]
  const stem = name || parts.filter(Boolean).join(' and ') || 'Scenario'
  let suggestion = stem
  for (let number = 2; taken.includes(suggestion); number++) suggestion = `${stem} ${number}`
  return suggestion
}

/** Asks for a name, and saves a new entry under it. False if the user cancels. */
export async function saveScenarioAs(): Promise<boolean> {
  const name = await askForText({
    title: 'Save as',
    message: "It is kept in the studio's database, beside its runs.",
    label: 'Scenario name',
    suggestion: suggestedName(getScenario(), await savedNames()),
    action: 'Save',
  })
  if (name === undefined) return false
  setField('Rename the scenario', ['name'], name)
  await store(crypto.randomUUID())
  return true
}

/** Asks for a name if the scenario has none, or if it would be a second entry of that name. False if the user cancels. */
export async function saveScenario(): Promise<boolean> {
  const { name } = getScenario()
  const { savedId } = useFile.getState()
  if (!name || (!savedId && (await savedNames()).includes(name))) return saveScenarioAs()
  await store(savedId ?? crypto.randomUUID())
  return true
}

export function downloadScenario(): void {
  const scenario = getScenario()
  // The desktop app has an extension of its own, so that a double-click opens the file.
  download(fileNameOf(titleOf(scenario), window.desktop ? 'radar' : 'json'), formatJson(scenario), 'application/json')
}

/** Asks about any unsaved changes, and saves them if told to. False if the user thinks better of going on. */
export async function mayReplaceScenario(): Promise<boolean> {
  if (!isUnsaved()) return true
  const answer = await ask({
    title: `Save the changes to “${titleOf(getScenario())}”?`,
    message: 'They are lost if you go on without saving.',
    choices: [{ label: 'Don’t save' }, { label: 'Save' }],
  })
  return answer === 'Save' ? saveScenario() : answer !== undefined
}

export function replaceScenario(scenario: Scenario, savedId?: string): void {
  useFile.setState({ clean: scenario, savedId })
  loadScenario(scenario)
}

/** Replaces the open scenario, unless the user decides to stay with its unsaved changes. */
export async function openScenario(scenario: Scenario): Promise<boolean> {
  const agreed = await mayReplaceScenario()
  if (agreed) replaceScenario(scenario)
  return agreed
}

/** Errors that span fields are let in, to be mended from the list of problems. Others throw, naming the line. */
export function readScenario(name: string, content: Uint8Array | string): Scenario {
  const file = new ScenarioFile(name, content)
  if (file.encodingWarning) toast(file.encodingWarning)
  return checkFields(file.json).value ?? file.scenario()
}

export async function openScenarioFile(file: File): Promise<boolean> {
  if (file.size > LIMITS.fileBytes) {
    throw new InputError(
      `${file.name}: found ${formatBytes(file.size)}, wanted at most ${formatBytes(LIMITS.fileBytes)}`,
    )
  }
  const scenario = readScenario(file.name, new Uint8Array(await file.arrayBuffer()))
  return openScenario({ ...scenario, name: scenario.name ?? file.name.replace(/\.\w+$/, '') })
}
