import { type Cell, csvLine } from '../../core/formats/csv'
import { download, fileNameOf } from '../ui'

const PNG_SCALE = 2
const PNG_BORDER = 8
const PAINT = ['fill', 'fill-opacity', 'stroke', 'stroke-width', 'stroke-dasharray', 'stroke-opacity', 'opacity']
/** Controls, the cursor and the keys of hidden series are no part of the picture. */
const UNSAVED = '.plot-tools, .plot-cursor, [aria-pressed=false]'

/** The byte order mark makes spreadsheets read ° and µ rightly. */
export function saveCsv(title: string, rows: Iterable<Cell[]>): void {
  const lines = Array.from(rows, (row) => csvLine(row.map((cell) => (Number.isNaN(cell) ? null : cell))))
  download(fileNameOf(title, 'csv'), `\uFEFF${lines.join('')}`, 'text/csv')
}

/** Pixels to keep beyond a layer's edge, where a marker may stand. */
function bleedOf(layer: Element): number {
  return getComputedStyle(layer).overflow === 'visible' && layer instanceof SVGSVGElement ? PNG_BORDER : 0
}

/** An SVG image sees neither the page's styles nor its font, so paint is copied in and text is left out. */
async function shapesOf(svg: SVGSVGElement): Promise<HTMLImageElement> {
  const copy = svg.cloneNode(true) as SVGSVGElement
  const copies = copy.querySelectorAll<SVGElement>('*')
  svg.querySelectorAll('*').forEach((shape, i) => {
    const style = getComputedStyle(shape)
    for (const name of PAINT) copies[i].style.setProperty(name, style.getPropertyValue(name))
  })
  for (const text of copy.querySelectorAll('text')) text.remove()
  const { width, height } = svg.getBoundingClientRect()
  const bleed = bleedOf(svg)
  copy.setAttribute('viewBox', `${-bleed} ${-bleed} ${width + 2 * bleed} ${height + 2 * bleed}`)
  copy.setAttribute('width', String(width + 2 * bleed))
  copy.setAttribute('height', String(height + 2 * bleed))
  const image = new Image()
  image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(copy))}`
  await image.decode()
  return image
}

function drawText(context: CanvasRenderingContext2D, text: Element): void {
  const style = getComputedStyle(text)
  const words = text.textContent ?? ''
  context.save()
  context.font = `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`
  context.textAlign = 'center'
  context.textBaseline = 'middle'
  const inSvg = text instanceof SVGTextElement
  const { x, y, width, height } = inSvg ? text.getBBox() : text.getBoundingClientRect()
  const placing = inSvg && text.getScreenCTM()
  if (placing) context.transform(placing.a, placing.b, placing.c, placing.d, placing.e, placing.f)
  if (inSvg && style.stroke !== 'none') {
    Object.assign(context, { strokeStyle: style.stroke, lineWidth: 3, lineJoin: 'round' })
    context.strokeText(words, x + width / 2, y + height / 2)
  }
  context.fillStyle = inSvg ? style.fill : style.color
  context.fillText(words, x + width / 2, y + height / 2, width + 1)
  context.restore()
}

/** The figure as it stands on screen, at twice the size. */
export async function savePng(title: string, figure: HTMLElement): Promise<void> {
  const saved = (selector: string): Element[] =>
    [...figure.querySelectorAll(selector)].filter((element) => !element.closest(UNSAVED))
  const layers = saved('canvas, svg')
  const images = await Promise.all(
    layers.map((layer) => (layer instanceof SVGSVGElement ? shapesOf(layer) : (layer as HTMLCanvasElement))),
  )
  const bounds = figure.getBoundingClientRect()
  const canvas = document.createElement('canvas')
  canvas.width = (bounds.width + 2 * PNG_BORDER) * PNG_SCALE
  canvas.height = (bounds.height + 2 * PNG_BORDER) * PNG_SCALE
  const context = canvas.getContext('2d') as CanvasRenderingContext2D
  context.fillStyle = getComputedStyle(figure).backgroundColor
  context.fillRect(0, 0, canvas.width, canvas.height)
  context.scale(PNG_SCALE, PNG_SCALE)
  context.translate(PNG_BORDER - bounds.x, PNG_BORDER - bounds.y)
  context.imageSmoothingEnabled = false
  layers.forEach((layer, i) => {
    const { x, y, width, height } = layer.getBoundingClientRect()
    const bleed = bleedOf(layer)
    context.drawImage(images[i], x - bleed, y - bleed, width + 2 * bleed, height + 2 * bleed)
  })
  for (const text of saved('text, .plot-words')) drawText(context, text)
  canvas.toBlob((blob) => blob && download(fileNameOf(title, 'png'), blob, blob.type))
}
