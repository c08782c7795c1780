import { AudioWaveform, MapPin, MousePointer2, Move3d, Rotate3d, Ruler } from 'lucide-react'
import {
  addWaveform,
  type Command,
  DEFAULT_TOOL,
  getScenario,
  getSelection,
  PRESETS,
  type PresetId,
  platformOf,
  select,
  setTool,
  type Tool,
  useTool,
} from '../document'
import { isSceneShown, SCENE_PAGE, showPage } from '../frame/view'
import { addWaypoint } from '../inspector/MotionField'
import { GLYPH_ICONS, ROLE_ICONS } from '../ui'

function takeUp(tool: Tool): void {
  showPage(SCENE_PAGE)
  setTool(tool)
}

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
    run: () => takeUp({ kind }),
  }),
)

export const ESCAPE_COMMAND: Command = {
  id: 'tool.escape',
  label: 'Stop placing or measuring, or select nothing',
  group: 'Tools',
  shortcut: 'Escape',
  enabled: isSceneShown,
  run: () => (['place', 'measure'].includes(useTool.getState().tool.kind) ? setTool(DEFAULT_TOOL) : select()),
}

export const PRESET_IDS = Object.keys(PRESETS) as PresetId[]

function extendSelectedPath(): void {
  const [item] = getSelection()
  const platform = platformOf(getScenario(), item)
  if (platform) addWaypoint(platform, item.kind === 'waypoint' ? item.index : undefined)
}

export const ADD_COMMANDS: Command[] = [
  ...PRESET_IDS.map((preset): Command => {
    const { name, role, glyph } = PRESETS[preset]
    return {
      id: `add.${preset}`,
      label: name,
      group: 'Add',
      icon: glyph ? GLYPH_ICONS[glyph] : ROLE_ICONS[role],
      run: () => takeUp({ kind: 'place', preset }),
    }
  }),
  { id: 'add.waveform', label: 'Waveform', group: 'Add', icon: AudioWaveform, run: addWaveform },
  {
    id: 'add.waypoint',
    label: 'Waypoint',
    group: 'Add',
    icon: MapPin,
    shortcut: 'P',
    enabled: () => getSelection().length === 1 && platformOf(getScenario(), getSelection()[0]) !== undefined,
    run: extendSelectedPath,
  },
]
