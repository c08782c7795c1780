import type { ReactNode } from 'react'
import { useDocument } from '../document'
import { FileMenu } from '../files/FileMenu'
import { CommandButton } from '../frame/CommandControls'
import { allPages, slot } from '../frame/features'
import { Slot } from '../frame/Slot'
import { showPage, useView } from '../frame/view'
import { AddMenu } from './Adding'
import { TOOL_COMMANDS } from './tool-commands'

function PageSwitch(): ReactNode {
  const shown = useView((state) => state.page)
  return (
    <nav className="tab-list" aria-label="Pages">
      {allPages().map(({ id, label }) => (
        <button
          key={id}
          type="button"
          className="tab"
          data-state={id === shown ? 'active' : undefined}
          aria-current={id === shown && 'page'}
          onClick={() => showPage(id)}
        >
          {label}
        </button>
      ))}
    </nav>
  )
}

function HistoryButtons(): ReactNode {
  const last = useDocument((state) => state.past.at(-1)?.label)
  const next = useDocument((state) => state.future.at(-1)?.label)
  return (
    <>
      <CommandButton id="edit.undo" tip={last && `Undo: ${last}`} />
      <CommandButton id="edit.redo" tip={next && `Redo: ${next}`} />
    </>
  )
}

export function TopBar(): ReactNode {
  return (
    <header className="top-bar">
      <div className="top-bar-side">
        <h1 className="visually-hidden">Radar Scenario Studio</h1>
        <FileMenu />
        <span className="divider" />
        <AddMenu />
        {TOOL_COMMANDS.map(({ id }) => (
          <CommandButton key={id} id={id} />
        ))}
        <span className="divider" />
        <HistoryButtons />
      </div>
      <PageSwitch />
      <div className="top-bar-side top-bar-end">
        <CommandButton id="help.palette" />
        <CommandButton id="file.examples" variant="ghost">
          Examples
        </CommandButton>
        <Slot of={slot('toolbar')} />
      </div>
    </header>
  )
}
