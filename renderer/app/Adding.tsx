import { ChevronDown, Plus } from 'lucide-react'
import { Fragment, type ReactNode, useMemo } from 'react'
import {
  buriedIn,
  namesOf,
  PRESETS,
  runCommand,
  unbury,
  useDocument,
  useErrors,
  useScenario,
  useTool,
} from '../document'
import { CommandButton, CommandMenuItem } from '../frame/CommandControls'
import { attempt, Button, Menu, MenuItem, MenuLabel, MenuSeparator, RoleIcon } from '../ui'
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

/** The ways out for what is under the ground, such as an imported track. */
function BuriedHint(): ReactNode {
  const errors = useErrors()
  const scenario = useScenario()
  const buried = useMemo(() => buriedIn(scenario, errors), [scenario, errors])
  if (buried.length === 0) return null
  const [goes, it, its] = buried.length === 1 ? ['goes', 'it', 'its'] : ['go', 'them', 'their']
  return (
    <div className="scene-hint" role="status">
      <span className="truncate">
        {namesOf(buried)} {goes} under the ground.
      </span>
      <Button onClick={() => attempt(() => unbury(buried, false))}>Raise {it} clear</Button>
      {scenario.environment.terrain && buried.some(({ aboveGround }) => !aboveGround) && (
        <Button onClick={() => attempt(() => unbury(buried, true))}>Count {its} heights from the ground</Button>
      )}
    </div>
  )
}

/** Over the scene: how to place what was picked, or how to begin in an empty scenario. */
export function SceneHint(): ReactNode {
  const tool = useTool((state) => state.tool)
  const empty = useDocument((state) => state.scenario.platforms.length === 0)
  if (tool.kind === 'place') return <PlaceBar key={tool.preset} preset={tool.preset} />
  if (!empty) return <BuriedHint />
  return (
    <div className="scene-hint">
      <span>Start with a radar and a target from Add, or with an example.</span>
      <CommandButton id="add.surveillance">Add a radar</CommandButton>
      <CommandButton id="file.examples">Examples</CommandButton>
    </div>
  )
}
