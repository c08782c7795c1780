// Draws the scene when something that it shows has changed, at most once a frame, and never when idle.
import { usePreferences } from '../api/preferences'
import { subscribeToDocument, useTool } from '../document'
import { isSceneShown, useView } from '../frame'
import { subscribeToTheme } from '../ui'
import { followDocument, resizeView, useCamera } from './camera/store'
import { type Box, layOutLabels } from './draw/label-layout'
import { Painter } from './draw/painter'
import { Sketch } from './draw/sketch'
import { allLayers } from './layers'
import { GLYPH_SIZE } from './layers/platforms'
import { labelWidth } from './overlay/text'
import { isShown } from './settings'
import { getSituation } from './situation'
import { usePicture, usePointer, useStage } from './state'
import { type Handle, handlesOf } from './tools/handles'

/** Past this, more pixels cost time and show nothing more. */
const MOST_PIXEL_RATIO = 2

function squareAbout([x, y]: readonly number[], half: number): Box {
  return { x: x - half, y: y - half, width: 2 * half, height: 2 * half }
}

/** What labels keep off: the view's own controls, the larger glyphs and the handles. */
function obstacles(canvas: HTMLCanvasElement, { glyphs, view }: Sketch, handles: readonly Handle[]): Box[] {
  const frame = canvas.getBoundingClientRect()
  const controls = [...(canvas.closest('.scene')?.querySelectorAll('.scene-corner > *') ?? [])].map((control): Box => {
    const { left, top, width, height } = control.getBoundingClientRect()
    return { x: left - frame.left, y: top - frame.top, width, height }
  })
  const large = glyphs.filter(({ size }) => size >= GLYPH_SIZE)
  return [
    ...controls,
    ...large.map(({ position }) => squareAbout(view.project(position), GLYPH_SIZE - 1)),
    ...handles.map(({ points, text }) => squareAbout(points[points.length - 1], text ? 15 : 6)),
  ]
}

function drawOn(canvas: HTMLCanvasElement, painter: Painter, pixelRatio: number): void {
  const situation = getSituation()
  const { view, theme } = situation
  const sketch = new Sketch(view)
  for (const layer of allLayers()) if (isShown(layer)) layer.draw(sketch, situation)
  painter.paint(sketch, theme.scene, pixelRatio)
  const handles = handlesOf(situation)
  const labels = layOutLabels(sketch.labels, view, labelWidth, obstacles(canvas, sketch, handles))
  usePicture.setState({ sketch, labels, handles })
}

/** Returns the way to stop. */
export function startStage(canvas: HTMLCanvasElement): (() => void) | undefined {
  // Asking for the context here, and not through three.js, keeps a refusal out of the console.
  const context = canvas.getContext('webgl2', { antialias: true, alpha: false })
  if (!context) {
    useStage.setState({ fault: 'unavailable' })
    return undefined
  }
  const painter = new Painter(canvas, context)
  let request = 0
  const repaint = (pixelRatio = Math.min(devicePixelRatio, MOST_PIXEL_RATIO)): HTMLCanvasElement => {
    drawOn(canvas, painter, pixelRatio)
    return canvas
  }
  const invalidate = (): void => {
    request ||= requestAnimationFrame(() => {
      request = 0
      if (isSceneShown() && !context.isContextLost()) repaint()
    })
  }

  const listening = new AbortController()
  const { signal } = listening
  // three.js asks for a lost context back, and sends everything again when it comes.
  canvas.addEventListener('webglcontextlost', () => useStage.setState({ fault: 'lost', repaint: undefined }), {
    signal,
  })
  canvas.addEventListener('webglcontextrestored', () => useStage.setState({ fault: undefined, repaint }), { signal })
  document.fonts.addEventListener('loadingdone', invalidate, { signal })
  const resizing = new ResizeObserver((entries) => {
    const { clientWidth: width, clientHeight: height } = canvas
    if (entries.some(({ target }) => target === canvas) && width > 0 && height > 0) resizeView({ width, height })
    invalidate()
  })
  // Labels keep off the corners, so they are laid out again when what is there changes size.
  for (const part of [canvas, ...(canvas.closest('.scene')?.querySelectorAll('.scene-corner') ?? [])])
    resizing.observe(part)

  const stores = [
    useCamera,
    usePointer,
    useTool,
    useView,
    useStage,
    usePreferences,
    ...allLayers().flatMap(({ watch = [] }) => watch),
  ]
  const stops = [
    followDocument(),
    subscribeToDocument(invalidate),
    subscribeToTheme(invalidate),
    ...stores.map((store) => store.subscribe(invalidate)),
  ]
  useStage.setState({ fault: undefined, repaint })
  return () => {
    for (const stop of stops) stop()
    listening.abort()
    resizing.disconnect()
    cancelAnimationFrame(request)
    useStage.setState({ repaint: undefined })
    painter.dispose()
  }
}
