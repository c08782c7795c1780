import { Layers } from 'lucide-react'
import type { ReactNode } from 'react'
import { CommandButton, CommandMenuItem } from '../../frame'
import { Slot } from '../../frame/Slot'
import { IconButton, Menu } from '../../ui'
import { addOns } from '../add-ons'
import { CAMERAS, layerCommands } from '../commands'

export function Controls(): ReactNode {
  return (
    <div className="scene-controls">
      {CAMERAS.map(({ mode, name }) => (
        <CommandButton key={mode} id={`camera.${mode}`} variant="ghost">
          {name}
        </CommandButton>
      ))}
      <span className="divider" />
      <CommandButton id="camera.frame" />
      <CommandButton id="scene.snap" />
      <CommandButton id="add.waypoint" tip="Add a waypoint" />
      <span className="divider" />
      <Slot of={addOns.flatMap(({ controls }) => controls ?? [])} />
      <Menu align="end" trigger={<IconButton icon={Layers} label="Layers" />}>
        {layerCommands().map(({ id }) => (
          <CommandMenuItem key={id} id={id} keepOpen />
        ))}
      </Menu>
      <CommandButton id="scene.save-png" />
    </div>
  )
}
