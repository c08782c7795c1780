import { Dices, Download } from 'lucide-react'
import type { ReactNode } from 'react'
import { type Command, getScenario } from '../document'
import { CommandButton, type Feature } from '../frame'
import { checkRunnable } from '../results'
import { showExport } from './export/ExportDialog'
import { RUNS_PAGE } from './library'
import { RunsPage } from './RunsPage'
import { showSweepDialog } from './sweeps/SweepDialog'
import './runs.css'

const COMMANDS: Command[] = [
  {
    id: 'run.export',
    label: 'Export the I/Q and truth…',
    group: 'Run',
    icon: Download,
    shortcut: 'Mod+E',
    run() {
      checkRunnable()
      showExport({ scenario: getScenario() })
    },
  },
  {
    id: 'run.sweep',
    label: 'Sweep…',
    group: 'Run',
    icon: Dices,
    run() {
      checkRunnable()
      return showSweepDialog()
    },
  },
]

function Buttons(): ReactNode {
  return (
    <>
      <CommandButton id="run.sweep" tip="Sweep: run over many values and trials" />
      <CommandButton id="run.export">Export</CommandButton>
    </>
  )
}

export const runs: Feature = {
  commands: COMMANDS,
  pages: [{ id: RUNS_PAGE, label: 'Runs', component: RunsPage }],
  toolbar: Buttons,
}
