import { ChartSpline } from 'lucide-react'
import { type ComponentType, lazy, type ReactNode, Suspense } from 'react'
import type { FieldPath } from '../../core/errors'
import { getScenario, itemAt, select, useDocument } from '../document'
import { type Feature, type InspectedKind, showPage, useView } from '../frame'
import { Button } from '../ui'
import { useReceiveSide } from './antenna/subject'

const PAGE_FOR: Partial<Record<InspectedKind, string>> = {
  waveform: 'waveform',
  antenna: 'antenna',
  environment: 'channel',
  signature: 'signature',
}

/** Its code loads when it is first shown, and it starts afresh with each scenario. */
function page(load: () => Promise<{ default: ComponentType }>): ComponentType {
  const Page = lazy(load)
  return () => (
    <Suspense>
      <Page key={useDocument((state) => state.opened)} />
    </Suspense>
  )
}

function WorkbenchLink({ kind, path }: { kind: InspectedKind; path: FieldPath }): ReactNode {
  const id = PAGE_FOR[kind]
  const isThere = useView((state) => state.page === id)
  if (!id || isThere) return null
  const open = (): void => {
    if (kind === 'antenna') useReceiveSide.setState(path.at(-1) === 'receiveAntenna')
    select(itemAt(getScenario(), path))
    showPage(id)
  }
  return (
    <Button icon={ChartSpline} onClick={open}>
      {`Open the ${id} workbench`}
    </Button>
  )
}

export const workbenches: Feature = {
  pages: [
    { id: 'waveform', label: 'Waveform', component: page(() => import('./waveform/WaveformPage')) },
    { id: 'antenna', label: 'Antenna', component: page(() => import('./antenna/AntennaPage')) },
    { id: 'channel', label: 'Channel', component: page(() => import('./channel/ChannelPage')) },
    { id: 'signature', label: 'Signature', component: page(() => import('./signature/SignaturePage')) },
  ],
  inspectorActions: WorkbenchLink,
}
