import { Download } from 'lucide-react'
import { csvLine } from '../../core/formats/csv'
import { PATH_COLUMNS, pathCells, SURFACE_COLUMNS } from '../../core/simulation/path-table'
import { getPaths, getScenario, getTime, titleOf } from '../document'
import { CommandButton, type Feature } from '../frame'
import { download, fileNameOf } from '../ui'
import { PathTable } from './PathTable'

function savePaths(): void {
  const lines = [
    ['time', ...PATH_COLUMNS, ...SURFACE_COLUMNS],
    ...getPaths().map((path) => [getTime(), ...pathCells(path), ...SURFACE_COLUMNS.map((column) => path[column])]),
  ]
  download(fileNameOf(`${titleOf(getScenario())} paths`, 'csv'), lines.map(csvLine).join(''), 'text/csv')
}

export const paths: Feature = {
  commands: [{ id: 'paths.save', label: 'Save the paths as CSV', group: 'File', icon: Download, run: savePaths }],
  tabs: [{ id: 'paths', label: 'Paths', component: PathTable, controls: () => <CommandButton id="paths.save" /> }],
}
