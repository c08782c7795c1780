import { ChevronDown, Plus } from 'lucide-react'
import { Fragment, type ReactNode, useEffect, useRef } from 'react'
import { DEFAULT_TOOL, PRESETS, runCommand, setTool, useDocument, useTool } from '../document'
import { CommandButton, CommandMenuItem } from '../frame/CommandControls'
import { attempt, Button, Menu, MenuItem, MenuLabel, MenuSeparator, RoleIcon } from '../ui'
import { PRESET_IDS, placeForMe } from './tool-commands'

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
              icon={<RoleIcon of={PRESETS[id].role} />}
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
    </Menu>
  )
}

/** Over the scene: how to place what was picked, or how to begin in an empty scenario. */
export function SceneHint(): ReactNode {
  const tool = useTool((state) => state.tool)
  const empty = useDocument((state) => state.scenario.platforms.length === 0)
  const shortcut = useRef<HTMLButtonElement>(null)
  useEffect(() => {
    if (tool.kind === 'place') shortcut.current?.focus()
  }, [tool])

  if (tool.kind === 'place') {
    const { name, role } = PRESETS[tool.preset]
    return (
      <div className="scene-hint" role="status">
        <RoleIcon of={role} />
        <span>Click where the {name.toLowerCase()} goes</span>
        <Button ref={shortcut} onClick={() => attempt(() => placeForMe(tool.preset))}>
          Place it for me <kbd>Enter</kbd>
        </Button>
        <Button variant="ghost" onClick={() => setTool(DEFAULT_TOOL)}>
          Cancel <kbd>Esc</kbd>
        </Button>
      </div>
    )
  }
  if (!empty) return null
  return (
    <div className="scene-hint">
      <span>Start with a radar and a target from Add, or with an example.</span>
      <CommandButton id="add.surveillance">Add a radar</CommandButton>
      <CommandButton id="file.examples">Examples</CommandButton>
    </div>
  )
}
