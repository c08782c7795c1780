import { Import } from 'lucide-react'
import { lazy, type ReactNode, Suspense } from 'react'
import type { FieldPath } from '../../core/errors'
import type { ImportKind } from '../../core/import/options'
import { CommandButton, type Feature, type InspectedKind, showDialog } from '../frame'
import { attempt, Button, chooseFiles } from '../ui'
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

function showImport(files: File[], wish?: Wish): void {
  if (files.length === 0) return
  showDialog(({ onClose }) => (
    <Suspense>
      <ImportQueue files={files} wish={wish} onClose={onClose} />
    </Suspense>
  ))
}

async function chooseAndImport(wish?: Wish): Promise<void> {
  showImport(await chooseFiles('', true), wish)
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
  ],
  toolbar: () => (
    <CommandButton id="file.import" variant="ghost" tip="Import an antenna, RCS table, track, target list or waveform">
      Import
    </CommandButton>
  ),
  inspectorActions: InspectorButtons,
  openFiles: showImport,
}
