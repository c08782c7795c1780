import { Import } from 'lucide-react'
import { lazy, type ReactNode, Suspense } from 'react'
import type { FieldPath } from '../../core/errors'
import type { ImportKind } from '../../core/import/options'
import { CommandButton, type Feature, type InspectedKind, showDialog } from '../frame'
import { attempt, Button, chooseFiles } from '../ui'
import { grouped } from './groups'
import type { Wish } from './ImportDialog'

const ImportQueue = lazy(async () => ({ default: (await import('./ImportDialog')).ImportQueue }))

const INSPECTOR_IMPORTS: Record<InspectedKind, readonly [ImportKind, label: string][]> = {
  antenna: [['antenna', 'Import a pattern…']],
  signature: [['signature', 'Import an RCS table…']],
  waveform: [
    ['waveform', 'Import samples…'],
    ['spectrum', 'Import a mask…'],
  ],
  platform: [['track', 'Import a track…']],
  environment: [],
}

async function showImport(files: File[], wish?: Wish): Promise<void> {
  if (files.length === 0) return
  const queue = wish?.kind === 'terrain' ? [files] : await grouped(files)
  showDialog(({ onClose }) => (
    <Suspense>
      <ImportQueue queue={queue} wish={wish} onClose={onClose} />
    </Suspense>
  ))
}

async function chooseAndImport(wish?: Wish): Promise<void> {
  await showImport(await chooseFiles('', true), wish)
}

function InspectorButtons({ kind, path }: { kind: InspectedKind; path: FieldPath }): ReactNode {
  return INSPECTOR_IMPORTS[kind].map(([wanted, label]) => (
    <Button
      key={wanted}
      icon={Import}
      onClick={() => attempt(() => chooseAndImport({ kind: wanted, destination: path.join('.') }))}
    >
      {label}
    </Button>
  ))
}

export const imports: Feature = {
  commands: [
    {
      id: 'file.import',
      label: 'Import data…',
      group: 'File',
      icon: Import,
      shortcut: 'Mod+I',
      run: () => chooseAndImport(),
    },
    {
      id: 'terrain.import',
      label: 'Import terrain…',
      group: 'Add',
      icon: Import,
      run: () => chooseAndImport({ kind: 'terrain', destination: 'new' }),
    },
  ],
  toolbar: () => (
    <CommandButton
      id="file.import"
      variant="ghost"
      tip="Import an antenna, RCS table, track, target list, waveform or terrain"
    >
      Import
    </CommandButton>
  ),
  inspectorActions: InspectorButtons,
  openFiles: showImport,
}
