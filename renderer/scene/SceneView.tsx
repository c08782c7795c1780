import { MonitorOff } from 'lucide-react'
import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react'
import { getSelection, useTool } from '../document'
import { Slot } from '../frame/Slot'
import { Button, EmptyState } from '../ui'
import { addOns } from './add-ons'
import { orbit, pan } from './camera/camera'
import { getWorld, moveCamera } from './camera/store'
import { Controls } from './overlay/Controls'
import { Bearings, Legends, Readouts } from './overlay/Figures'
import { Handles } from './overlay/Handles'
import { Labels } from './overlay/Labels'
import { startStage } from './stage'
import { usePicture, usePointer, useStage } from './state'
import { hoverView, leaveView, pressView, wheelView } from './tools/pointer'
import { bodyOf } from './world'
import './scene.css'

/** The drag, in pixels right and down, that each key stands for. */
const KEY_DRAGS: Record<string, readonly [number, number] | undefined> = {
  ArrowLeft: [30, 0],
  ArrowRight: [-30, 0],
  ArrowUp: [0, 30],
  ArrowDown: [0, -30],
}

function steer(event: KeyboardEvent): void {
  const drag = KEY_DRAGS[event.key]
  if (!drag || event.ctrlKey || event.metaKey || event.altKey) return
  event.preventDefault()
  moveCamera((camera, size) => (event.shiftKey ? pan : orbit)(camera, size, ...drag))
}

function Viewport(): ReactNode {
  const view = useRef<HTMLDivElement>(null)
  const canvas = useRef<HTMLCanvasElement>(null)
  const isPlacing = useTool(({ tool }) => tool.kind === 'place')
  const isOverSomething = usePointer(({ hovered, overRay }) => hovered !== undefined || overRay)
  useEffect(() => (canvas.current ? startStage(canvas.current) : undefined), [])
  useEffect(() => {
    const element = view.current
    if (!element) return undefined
    // React's own wheel listener is passive, and so could not keep the page from zooming.
    const onWheel = (event: WheelEvent): void => wheelView(event, element)
    element.addEventListener('wheel', onWheel, { passive: false })
    return () => element.removeEventListener('wheel', onWheel)
  }, [])
  return (
    <div
      ref={view}
      className="scene-view"
      role="application"
      aria-label="3D view. Arrow keys turn it, and with Shift move it."
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the view takes keys of its own
      tabIndex={0}
      style={{ cursor: isPlacing ? 'crosshair' : isOverSomething ? 'pointer' : undefined }}
      onPointerDown={(press) => pressView(press, press.currentTarget)}
      onPointerMove={(event) => hoverView(event, event.currentTarget)}
      onPointerLeave={leaveView}
      onContextMenu={(event) => event.preventDefault()}
      onKeyDown={steer}
    >
      <canvas ref={canvas} />
      <Labels />
      <Handles />
      <Slot of={addOns.flatMap(({ cursor }) => cursor ?? [])} props={{ over: view }} />
    </div>
  )
}

const FAULTS = {
  unavailable: {
    title: 'The 3D view needs WebGL 2',
    reason: 'It is switched off or not supported here. Everything else works: edit in the outline and the inspector.',
  },
  lost: {
    title: 'The 3D view was interrupted',
    reason: 'The graphics driver took it away. It comes back as soon as the driver allows, and nothing is lost.',
  },
}

/** Pixels from the top left corner that a card or two would cover. */
const CARD_ROOM = { x: 220, y: 110 }

/** Read-outs and legends stand at the top left, unless what they describe is there. */
function Cards(): ReactNode {
  const isInTheWay = usePicture(({ sketch }) => {
    const body = bodyOf(getWorld(), getSelection().at(-1))
    const pixel = body && sketch?.view.pixelOf(body.position)
    return pixel !== undefined && pixel[0] < CARD_ROOM.x && pixel[1] < CARD_ROOM.y
  })
  return (
    <div className="scene-corner" data-corner={isInTheWay ? 'top-right' : 'top-left'}>
      <Readouts />
      <Legends />
    </div>
  )
}

export default function SceneView(): ReactNode {
  const fault = useStage((state) => state.fault)
  const [attempt, setAttempt] = useState(0)
  return (
    <div className="scene">
      <div className="scene-stage" hidden={fault !== undefined}>
        <Viewport key={attempt} />
        <Cards />
        <div className="scene-corner" data-corner="bottom-left">
          <Bearings />
        </div>
        <div className="scene-corner" data-corner="bottom-right">
          <Controls />
        </div>
      </div>
      {fault && (
        <EmptyState
          icon={MonitorOff}
          title={FAULTS[fault].title}
          action={<Button onClick={() => setAttempt(attempt + 1)}>Try again</Button>}
        >
          {FAULTS[fault].reason}
        </EmptyState>
      )}
    </div>
  )
}
