import { Tooltip } from 'radix-ui'
import type { ReactNode } from 'react'
import { DraftNotices } from '../files/DraftNotices'
import { slot } from '../frame/features'
import { Slot } from '../frame/Slot'
import { showDialog, useView } from '../frame/view'
import { Boundary, useNautical } from '../ui'
import { QuestionDialog, Toasts } from '../ui/Messages'
import { TextQuestionDialog } from '../ui/TextQuestionDialog'
import { ScenePage } from './ScenePage'
import { TopBar } from './TopBar'
import './app.css'

/** The Scene page stays mounted under the others, so that its camera and its WebGL context last. */
function Pages({ scene }: { scene: ReactNode }): ReactNode {
  const shown = useView((state) => state.page)
  const page = slot('pages')
    .flat()
    .find(({ id }) => id === shown)
  return (
    <main className="pages">
      <div className="page" inert={page !== undefined}>
        {scene}
      </div>
      {page && (
        <div key={page.id} className="page">
          <Boundary name={page.label}>
            <page.component />
          </Boundary>
        </div>
      )}
    </main>
  )
}

function OpenDialog(): ReactNode {
  const Shown = useView((state) => state.dialog)
  return Shown && <Shown onClose={() => useView.getState().dialog === Shown && showDialog(undefined)} />
}

export function App(): ReactNode {
  // Every view formats by the units, so a change of them starts the pages afresh.
  const units = String(useNautical())
  return (
    <Tooltip.Provider delayDuration={500} disableHoverableContent>
      <div className="pane">
        <TopBar />
        <DraftNotices />
        <Pages key={units} scene={<ScenePage />} />
      </div>
      <Slot of={slot('overlay')} />
      <OpenDialog />
      <QuestionDialog />
      <TextQuestionDialog />
      <Toasts />
    </Tooltip.Provider>
  )
}
