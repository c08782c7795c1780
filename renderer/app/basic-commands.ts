import { MousePointer2, Move3d, Redo2, Rotate3d, Ruler, Undo2 } from 'lucide-react'
import { type Command, DEFAULT_TOOL, redo, select, setTool, undo, useDocument, useTool } from '../document'
import { SCENE_PAGE, showPage } from './view'

export const TOOL_COMMANDS = (
  [
    ['select', 'Select', MousePointer2, 'Q'],
    ['move', 'Move', Move3d, 'W'],
    ['rotate', 'Rotate', Rotate3d, 'E'],
    ['measure', 'Measure', Ruler, 'M'],
  ] as const
).map(
  ([kind, label, icon, shortcut]): Command => ({
    id: `tool.${kind}`,
    label,
    group: 'Tools',
    icon,
    shortcut,
    checked: () => useTool.getState().tool.kind === kind,
    run: () => {
      showPage(SCENE_PAGE)
      setTool({ kind })
    },
  }),
)

export const BASIC_COMMANDS: Command[] = [
  {
    id: 'edit.undo',
    label: 'Undo',
    group: 'Edit',
    icon: Undo2,
    shortcut: 'Mod+Z',
    enabled: () => useDocument.getState().past.length > 0,
    run: undo,
  },
  {
    id: 'edit.redo',
    label: 'Redo',
    group: 'Edit',
    icon: Redo2,
    shortcut: ['Mod+Shift+Z', 'Mod+Y'],
    enabled: () => useDocument.getState().future.length > 0,
    run: redo,
  },
  {
    id: 'edit.deselect',
    label: 'Put down the tool, or select nothing',
    group: 'Edit',
    shortcut: 'Escape',
    run: () => (['place', 'measure'].includes(useTool.getState().tool.kind) ? setTool(DEFAULT_TOOL) : select()),
  },
  ...TOOL_COMMANDS,
]
