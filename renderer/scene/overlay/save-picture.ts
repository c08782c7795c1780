// The view as a PNG: the canvas, with the labels, legends, figures and scale that the page lays over it.
import { getScenario, titleOf } from '../../document'
import { download, fileNameOf, fixed, getTheme } from '../../ui'
import { getViewpoint } from '../camera/store'
import { LABEL_PADDING, LINE_HEIGHT, type PlacedLabel } from '../draw/label-layout'
import type { Legend, Sketch } from '../draw/sketch'
import { spread } from '../geometry/steps'
import { usePicture, useStage } from '../state'
import { exaggerationOf, scaleBarOf } from './scale'
import { labelFont } from './text'

type Pen = CanvasRenderingContext2D

/** Pixels. */
const MARGIN = 12
export const CARD_WIDTH = 200
/** Of the picture to the view, so that it prints well. */
const MAGNIFICATION = 2

/** `y` is the top of the line. A rim of the background keeps it clear of what it crosses. */
function write(
  pen: Pen,
  text: string,
  x: number,
  y: number,
  style: { strong?: boolean; colour?: string; align?: CanvasTextAlign; width?: number } = {},
): void {
  const theme = getTheme()
  const { strong = false, colour = strong ? theme.text : theme.textMuted, align = 'left', width } = style
  Object.assign(pen, { font: labelFont(strong), fillStyle: colour, textAlign: align, strokeStyle: theme.scene })
  pen.strokeText(text, x, y + LINE_HEIGHT / 2 + 1, width)
  pen.fillText(text, x, y + LINE_HEIGHT / 2 + 1, width)
}

function drawLabel(pen: Pen, { kind, text, detail, colour, x, y, width }: PlacedLabel): void {
  write(pen, text, x + LABEL_PADDING, y, { strong: kind === 'name', colour, width })
  if (detail) write(pen, detail, x + LABEL_PADDING, y + LINE_HEIGHT)
}

/** Gives the top of whatever comes next. */
/** Gives the y at which the next card may start. */
export function drawLegend(
  pen: Pen,
  { title, lowest, highest, decimals = 1, colourAt, notes = [], warning }: Legend,
  x: number,
  y: number,
): number {
  write(pen, title, x, y, { strong: true, width: CARD_WIDTH })
  const gradient = pen.createLinearGradient(x, 0, x + CARD_WIDTH, 0)
  for (const share of spread(0, 1, 12)) gradient.addColorStop(share, colourAt(share))
  // The colours may be translucent.
  for (const fill of [getTheme().scene, gradient]) {
    pen.fillStyle = fill
    pen.fillRect(x, y + LINE_HEIGHT + 3, CARD_WIDTH, 7)
  }
  for (const [i, align] of (['left', 'center', 'right'] as const).entries()) {
    write(pen, fixed(lowest + ((highest - lowest) * i) / 2, decimals), x + (CARD_WIDTH * i) / 2, y + LINE_HEIGHT + 12, {
      align,
    })
  }
  const lines = warning ? [...notes, warning] : notes
  for (const [i, line] of lines.entries())
    write(pen, line, x, y + (i + 2) * LINE_HEIGHT + 14, { colour: line === warning ? getTheme().warning : undefined })
  return y + 52 + lines.length * LINE_HEIGHT
}

function drawCards(pen: Pen, { readouts, legends }: Sketch): void {
  let y = MARGIN
  for (const { title, rows } of readouts.filter((readout) => readout.rows.length > 0)) {
    write(pen, title, MARGIN, y, { strong: true, width: CARD_WIDTH })
    for (const [name, value] of rows) {
      y += LINE_HEIGHT
      write(pen, name, MARGIN, y)
      write(pen, value, MARGIN + CARD_WIDTH, y, { align: 'right', colour: getTheme().text })
    }
    y += 2 * LINE_HEIGHT
  }
  for (const legend of legends) y = drawLegend(pen, legend, MARGIN, y)
}

function drawScale(pen: Pen, { view }: Sketch): void {
  const { height } = view.size
  const { pixels, text } = scaleBarOf(view)
  write(pen, text, MARGIN + pixels / 2, height - MARGIN - LINE_HEIGHT - 4, { align: 'center' })
  pen.fillRect(MARGIN, height - MARGIN - 1, pixels, 1)
  for (const x of [MARGIN, MARGIN + pixels - 1]) pen.fillRect(x, height - MARGIN - 5, 1, 5)
  write(pen, exaggerationOf(view) ?? '', 2 * MARGIN + pixels, height - MARGIN - LINE_HEIGHT, { strong: true })
}

export async function savePicture(): Promise<void> {
  // WebGL keeps a picture only until the browser shows it, so it is drawn again and copied at once.
  const source = useStage.getState().repaint?.(MAGNIFICATION)
  const { sketch, labels } = usePicture.getState()
  const canvas = Object.assign(document.createElement('canvas'), { width: source?.width, height: source?.height })
  const pen = canvas.getContext('2d')
  if (!source || !sketch || !pen) throw new Error('the scene cannot be drawn just now, so no picture was saved')
  pen.drawImage(source, 0, 0)
  useStage.getState().repaint?.()
  pen.scale(MAGNIFICATION, MAGNIFICATION)
  Object.assign(pen, { textBaseline: 'middle', lineJoin: 'round', lineWidth: 3 })
  for (const label of labels) drawLabel(pen, label)
  drawCards(pen, sketch)
  if (!getViewpoint()) drawScale(pen, sketch)
  const picture = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve))
  if (!picture) throw new Error('the view is too large to save as a picture')
  download(fileNameOf(titleOf(getScenario()), 'png'), picture, 'image/png')
}
