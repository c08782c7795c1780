import { Mountain, Trash2 } from 'lucide-react'
import { lazy, Suspense } from 'react'
import { getScenario, setTerrain } from '../document'
import { type Feature, showDialog } from '../frame'

const MakeDialog = lazy(async () => ({ default: (await import('./MakeDialog')).MakeDialog }))

export const terrain: Feature = {
  commands: [
    {
      id: 'terrain.make',
      label: 'Make terrain…',
      group: 'Add',
      icon: Mountain,
      run: () =>
        showDialog(({ onClose }) => (
          <Suspense>
            <MakeDialog onClose={onClose} />
          </Suspense>
        )),
    },
    {
      id: 'terrain.remove',
      label: 'Remove the terrain',
      group: 'Edit',
      icon: Trash2,
      enabled: () => getScenario().environment.terrain !== undefined,
      run: () => setTerrain(undefined),
    },
  ],
}
