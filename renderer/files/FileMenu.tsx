import { ChevronDown, History } from 'lucide-react'
import { type ReactNode, useEffect } from 'react'
import { titleOf, useDocument, useUnsaved } from '../document'
import { CommandMenuItem } from '../frame/CommandControls'
import { Button, Menu, MenuItem, MenuLabel, MenuSeparator, Submenu } from '../ui'
import { formatSavedAt, openSaved, useSavedScenarios } from './saved'

const MOST_RECENT = 8

function Recent(): ReactNode {
  const [saved] = useSavedScenarios()
  if (!saved?.length) return <MenuLabel>Nothing is saved yet</MenuLabel>
  return saved.slice(0, MOST_RECENT).map((entry) => (
    <MenuItem key={entry.id} hint={formatSavedAt(entry)} onSelect={() => openSaved(entry)}>
      {entry.name}
    </MenuItem>
  ))
}

/** The scenario's name, which also goes into the window's title. */
export function FileMenu(): ReactNode {
  const title = useDocument((state) => titleOf(state.scenario))
  const unsaved = useUnsaved()
  useEffect(() => {
    document.title = `${unsaved ? '• ' : ''}${title} – Radar Scenario Studio`
  }, [title, unsaved])
  const trigger = (
    <Button
      variant="ghost"
      className="file-menu"
      aria-label={`File: ${title}${unsaved ? ', with unsaved changes' : ''}`}
    >
      <span className="truncate" title={title}>
        {title}
      </span>
      {unsaved && <span className="unsaved-mark" title="Unsaved changes" />}
      <ChevronDown className="muted" />
    </Button>
  )
  return (
    <Menu trigger={trigger}>
      <CommandMenuItem id="file.new" />
      <CommandMenuItem id="file.examples" />
      <CommandMenuItem id="file.open" />
      <CommandMenuItem id="file.upload" />
      <CommandMenuItem id="file.import" />
      <Submenu label="Recent" icon={<History />}>
        <Recent />
      </Submenu>
      <MenuSeparator />
      <CommandMenuItem id="file.save" />
      <CommandMenuItem id="file.saveAs" />
      <CommandMenuItem id="file.download" />
      <MenuSeparator />
      <CommandMenuItem id="view.nautical" />
      <MenuSeparator />
      <CommandMenuItem id="help.palette" />
      <CommandMenuItem id="help.shortcuts" />
    </Menu>
  )
}
