import { ChartSpline } from 'lucide-react'
import { type ComponentType, lazy, type ReactNode, Suspense } from 'react'
import type { FieldPath } from '../../core/errors'
import type { Waveform } from '../../core/schema'
import type { FieldInfo } from '../../core/schema/fields'
import { valueAt } from '../../core/text/field-path'
import { getScenario, itemAt, select, useDocument, useScenario } from '../document'
import { type Feature, type InspectedKind, showPage, useView } from '../frame'
import { InitialField, MagnitudeField } from '../inspector/ShapingFields'
import { StaggerField } from '../inspector/StaggerField'
import { specAt } from '../inspector/spec'
import type { Described } from '../inspector/ValueField'
import { Button } from '../ui'
import { useReceiveSide } from './antenna/subject'
import './waveform/rows.css'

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

function InspectorActions({ kind, path }: { kind: InspectedKind; path: FieldPath }): ReactNode {
  const scenario = useScenario()
  const waveform = kind === 'waveform' ? (valueAt(scenario, path) as Waveform | undefined) : undefined
  const described = (key: string): Described => {
    const spec = specAt(scenario, [...path, key])
    const info = spec.schema.meta() as FieldInfo
    return { scenario, path: [...path, key], spec: { ...spec, info }, info }
  }
  return (
    <>
      {waveform && (
        <div className="rows waveform-rows">
          {waveform.type === 'shaped' && <InitialField {...described('initial')} />}
          {waveform.type === 'shaped' && <MagnitudeField {...described('magnitude')} />}
          <StaggerField {...described('stagger')} />
        </div>
      )}
      <WorkbenchLink kind={kind} path={path} />
    </>
  )
}

export const workbenches: Feature = {
  pages: [
    { id: 'waveform', label: 'Waveform', component: page(() => import('./waveform/WaveformPage')) },
    { id: 'antenna', label: 'Antenna', component: page(() => import('./antenna/AntennaPage')) },
    { id: 'channel', label: 'Channel', component: page(() => import('./channel/ChannelPage')) },
    { id: 'signature', label: 'Signature', component: page(() => import('./signature/SignaturePage')) },
  ],
  inspectorActions: InspectorActions,
}
