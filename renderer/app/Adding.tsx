import { ChevronDown, Plus } from 'lucide-react'
import { Fragment, type ReactNode } from 'react'
import { PRESETS, runCommand, useDocument, useTool } from '../document'
import { CommandButton, CommandMenuItem } from '../frame/CommandControls'
import { Button, Menu, MenuItem, MenuLabel, MenuSeparator, RoleIcon } from '../ui'
import { PlaceBar } from './PlaceBar'
import { PRESET_IDS } from './tool-commands'

const SHELVES = [
  ...Map.groupBy(PRESET_IDS, (id) => (PRESETS[id].sensor ? 'Sensors' : PRESETS[id].target ? 'Targets' : undefined)),
]

export function AddMenu(): ReactNode {
  const trigger = (
    <Button variant="ghost" icon={Plus}>
      Add
      <ChevronDown className="muted" />
    </Button>
  )
  return (
    <Menu trigger={trigger}>
      {SHELVES.map(([shelf, ids]) => (
        <Fragment key={ids[0]}>
          {shelf ? <MenuLabel>{shelf}</MenuLabel> : <MenuSeparator />}
          {ids.map((id) => (
            <MenuItem
              key={id}
              icon={<RoleIcon of={PRESETS[id].role} glyph={PRESETS[id].glyph} />}
              hint={PRESETS[id].summary}
              onSelect={() => runCommand(`add.${id}`)}
            >
              {PRESETS[id].name}
            </MenuItem>
          ))}
        </Fragment>
      ))}
      <CommandMenuItem id="add.waveform" />
      <CommandMenuItem id="add.waypoint" />
      <CommandMenuItem id="terrain.import" />
      <CommandMenuItem id="terrain.make" />
    </Menu>
  )
}

/** Over the scene: how to place what was picked, or how to begin in an empty scenario. */
export function SceneHint(): ReactNode {
  const tool = useTool((state) => state.tool)
  const empty = useDocument((state) => state.scenario.platforms.length === 0)
  if (tool.kind === 'place') return <PlaceBar key={tool.preset} preset={tool.preset} />
  if (!empty) return null
  return (
    <div className="scene-hint">
      <span>Start with a radar and a target from Add, or with an example.</span>
      <CommandButton id="add.surveillance">Add a radar</CommandButton>
      <CommandButton id="file.examples">Examples</CommandButton>
    </div>
  )
}
