import { type ReactNode, useEffect, useRef } from 'react'
import { Group, Panel, Separator, usePanelRef } from 'react-resizable-panels'
import { getPreference, setPreference } from '../api/preferences'

type Props = {
  /** Names the edge panel, and the preference that keeps its size. */
  name: string
  /** The edge that the panel is on. It keeps its size when the window's changes, and can be dragged shut. */
  edge: 'left' | 'right' | 'bottom'
  /** px, until the user drags it. */
  size: number
  minSize: number
  /** px. While it is set, the panel is at least as large, or has all the room that the children can spare. */
  enlargedTo?: number
  /** With none, the children have all the room. */
  panel: ReactNode
  children: ReactNode
}

const LEAST_ROOM = 160

export function Split({ name, edge, size, minSize, enlargedTo, panel, children }: Props): ReactNode {
  const key = `size of ${name}`
  const edgeId = name.replaceAll(' ', '-')
  const panelRef = usePanelRef()
  /** The size to go back to. */
  const usual = useRef<number>(undefined)
  useEffect(() => {
    const panel = panelRef.current
    if (!panel || (enlargedTo === undefined && usual.current === undefined)) return
    usual.current ??= panel.getSize().inPixels
    panel.resize(Math.max(enlargedTo ?? 0, usual.current))
    if (enlargedTo === undefined) usual.current = undefined
  }, [enlargedTo, panelRef])
  const remember = (): void => {
    const element = document.getElementById(edgeId)
    const dragged = edge === 'bottom' ? element?.offsetHeight : element?.offsetWidth
    if (dragged && usual.current === undefined) setPreference(key, dragged)
  }
  const parts = [
    <Panel key="rest" minSize={LEAST_ROOM} className="split-panel">
      {children}
    </Panel>,
    panel && <Separator key="handle" className="split-handle" aria-label={`Resize the ${name}`} />,
    panel && (
      <Panel
        key="edge"
        id={edgeId}
        panelRef={panelRef}
        className="split-panel"
        defaultSize={getPreference(key, size)}
        minSize={minSize}
        collapsible
        groupResizeBehavior="preserve-pixel-size"
      >
        {panel}
      </Panel>
    ),
  ]
  return (
    <Group
      orientation={edge === 'bottom' ? 'vertical' : 'horizontal'}
      onLayoutChanged={(_, { isUserInteraction }) => isUserInteraction && requestAnimationFrame(remember)}
    >
      {edge === 'left' ? parts.toReversed() : parts}
    </Group>
  )
}
