import { Layers } from 'lucide-react'
import type { ReactNode } from 'react'
import { CommandButton, CommandMenuItem } from '../../app'
import { CoverageControls } from '../../coverage/CoverageControls'
import { IconButton, Menu } from '../../ui'
import { CAMERAS, LAYER_COMMANDS } from '../commands'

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
      <CoverageControls />
      <Menu align="end" trigger={<IconButton icon={Layers} label="Layers" />}>
        {LAYER_COMMANDS.map(({ id }) => (
          <CommandMenuItem key={id} id={id} keepOpen />
        ))}
      </Menu>
      <CommandButton id="scene.save-png" />
    </div>
  )
}
