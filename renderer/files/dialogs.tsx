import { FileUp, FolderOpen, Trash2 } from 'lucide-react'
import type { ReactNode } from 'react'
import { openScenarioFile } from '../document'
import { attempt, Button, chooseFiles, Dialog, EmptyState, IconButton } from '../ui'
import { deleteSaved, formatSavedAt, openSaved, useSavedScenarios } from './saved'

type Props = { onClose: () => void }

export async function chooseScenarioFile(): Promise<boolean> {
  const [file] = await chooseFiles('.json,.jsonc,.radar')
  return file !== undefined && openScenarioFile(file)
}

export function OpenDialog({ onClose }: Props): ReactNode {
  const [saved, refresh] = useSavedScenarios()
  const closeAfter = (open: () => Promise<boolean>): Promise<void> => attempt(async () => (await open()) && onClose())
  const footer = (
    <Button icon={FileUp} onClick={() => closeAfter(chooseScenarioFile)}>
      Open a file…
    </Button>
  )
  return (
    <Dialog title="Open a scenario" width={520} footer={footer} onClose={onClose}>
      {saved?.length === 0 ? (
        <EmptyState icon={FolderOpen} title="Nothing is saved yet">
          Scenarios that you save are listed here. You can also drop a scenario file on the window.
        </EmptyState>
      ) : (
        <ul className="saved-list" aria-label="Saved scenarios">
          {saved?.map((entry) => (
            <li key={entry.id}>
              <button type="button" className="menu-item" onClick={() => closeAfter(() => openSaved(entry))}>
                <span className="truncate">{entry.name}</span>
                <span className="menu-hint">{formatSavedAt(entry)}</span>
              </button>
              <IconButton
                icon={Trash2}
                label={`Delete ${entry.name}`}
                onClick={() => attempt(() => deleteSaved(entry).then(refresh))}
              />
            </li>
          ))}
        </ul>
      )}
    </Dialog>
  )
}
