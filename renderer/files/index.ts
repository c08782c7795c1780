import { Download, FilePlus2, FileUp, FolderOpen, LayoutGrid, Save } from 'lucide-react'
import { downloadScenario, emptyScenario, openScenario, saveScenario, saveScenarioAs } from '../document'
import { type Feature, SCENE_PAGE, showDialog, showPage } from '../frame'
import { chooseScenarioFile, OpenDialog } from './dialogs'
import { FileDrop } from './FileDrop'
import { Gallery } from './Gallery'
import './files.css'

async function startAfresh(): Promise<void> {
  if (await openScenario(emptyScenario())) showPage(SCENE_PAGE)
}

export const files: Feature = {
  overlay: FileDrop,
  commands: [
    // A browser keeps Ctrl+N for itself.
    {
      id: 'file.new',
      label: 'New scenario',
      group: 'File',
      icon: FilePlus2,
      shortcut: ['Alt+N', 'Mod+N'],
      run: startAfresh,
    },
    { id: 'file.examples', label: 'Examples…', group: 'File', icon: LayoutGrid, run: () => showDialog(Gallery) },
    {
      id: 'file.open',
      label: 'Open…',
      group: 'File',
      icon: FolderOpen,
      shortcut: 'Mod+O',
      run: () => showDialog(OpenDialog),
    },
    {
      id: 'file.upload',
      label: 'Open a file…',
      group: 'File',
      icon: FileUp,
      shortcut: 'Mod+Shift+O',
      run: chooseScenarioFile,
    },
    {
      id: 'file.save',
      label: 'Save',
      group: 'File',
      icon: Save,
      shortcut: 'Mod+S',
      run: saveScenario,
    },
    {
      id: 'file.saveAs',
      label: 'Save as…',
      group: 'File',
      shortcut: 'Mod+Shift+S',
      run: saveScenarioAs,
    },
    {
      id: 'file.download',
      label: 'Save to a file',
      group: 'File',
      icon: Download,
      shortcut: 'Mod+Alt+S',
      run: downloadScenario,
    },
  ],
}
