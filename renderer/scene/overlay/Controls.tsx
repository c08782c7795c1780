import { Layers, UnfoldVertical } from 'lucide-react'
import type { ReactNode } from 'react'
import { CommandButton, CommandMenuItem } from '../../frame'
import { Slot } from '../../frame/Slot'
import { IconButton, Menu } from '../../ui'
import { addOns } from '../add-ons'
import { CAMERAS, EXAGGERATIONS, layerCommands } from '../commands'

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
      <Menu align="end" trigger={<IconButton icon={UnfoldVertical} label="Exaggerate heights" />}>
        {EXAGGERATIONS.map((times) => (
          <CommandMenuItem key={times} id={`heights.${times}`} />
        ))}
      </Menu>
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
