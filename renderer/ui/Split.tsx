import { type ReactNode, useEffect } from 'react'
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
  /** While it is set, the panel has all the room that the children can spare. */
  enlarged?: boolean
  /** With none, the children have all the room. */
  panel: ReactNode
  children: ReactNode
}

const LEAST_ROOM = 160

export function Split({ name, edge, size, minSize, enlarged, panel, children }: Props): ReactNode {
  const key = `size of ${name}`
  const edgeId = name.replaceAll(' ', '-')
  const panelRef = usePanelRef()
  useEffect(() => {
    if (!enlarged) return
    const before = panelRef.current?.getSize().inPixels ?? 0
    panelRef.current?.resize('100%')
    return () => panelRef.current?.resize(before)
  }, [enlarged, panelRef])
  const remember = (): void => {
    const element = document.getElementById(edgeId)
    const dragged = edge === 'bottom' ? element?.offsetHeight : element?.offsetWidth
    if (dragged) setPreference(key, dragged)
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
