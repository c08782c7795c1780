// Opening and saving. Saved scenarios live in the database; a file is opened by upload and saved by download.
import { create } from 'zustand'
import { InputError } from '../../core/errors'
import { formatJson } from '../../core/formats/json'
import { ScenarioFile } from '../../core/scenario/file'
import { checkFields } from '../../core/scenario/parse'
import type { Scenario } from '../../core/schema'
import { LIMITS } from '../../core/schema/limits'
import { formatBytes } from '../../core/text/si'
import { api } from '../api/client'
import { ask } from '../ui/confirm'
import { download, fileNameOf } from '../ui/download'
import { toast } from '../ui/toasts'
import { getScenario, loadScenario, useDocument } from './store'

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

export async function saveScenario(savedId = useFile.getState().savedId ?? crypto.randomUUID()): Promise<void> {
  const { scenario, opened } = useDocument.getState()
  await api.put(`/scenarios/${savedId}`, { name: titleOf(scenario), text: formatJson(scenario) })
  if (useDocument.getState().opened === opened) useFile.setState({ clean: scenario, savedId })
  toast(`Saved “${titleOf(scenario)}” in the studio`, { action: { label: 'Also to a file', run: downloadScenario } })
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
  if (answer === 'Save') await saveScenario()
  return answer !== undefined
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
