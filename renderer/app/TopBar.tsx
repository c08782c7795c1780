import type { ReactNode } from 'react'
import { titleOf, useDocument } from '../document'
import { TOOL_COMMANDS } from './basic-commands'
import { CommandButton } from './CommandControls'
import { slot } from './features'
import { Slot } from './Slot'
import { SCENE_PAGE, showPage, useView } from './view'

function PageSwitch(): ReactNode {
  const shown = useView((state) => state.page)
  const pages = [{ id: SCENE_PAGE, label: 'Scene' }, ...slot('pages').flat()]
  return (
    <nav className="tab-list" aria-label="Pages">
      {pages.map(({ id, label }) => (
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

export function TopBar(): ReactNode {
  const title = useDocument((state) => titleOf(state.scenario))
  return (
    <header className="top-bar">
      <div className="top-bar-side">
        <h1>{title}</h1>
        <span className="divider" />
        {TOOL_COMMANDS.map(({ id }) => (
          <CommandButton key={id} id={id} />
        ))}
        <span className="divider" />
        <CommandButton id="edit.undo" />
        <CommandButton id="edit.redo" />
      </div>
      <PageSwitch />
      <div className="top-bar-side top-bar-end">
        <Slot of={slot('toolbar')} />
      </div>
    </header>
  )
}
