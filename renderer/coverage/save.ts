// The whole of a horizontal slice, as a file for other programs' maps.
import { geoTiffOf } from '../../core/coverage/geotiff'
import { inDegrees, kmzOf } from '../../core/coverage/kmz'
import { InputError } from '../../core/errors'
import type { Origin } from '../../core/geometry/geodetic'
import { getErrors, nameOf, titleOf } from '../document'
import { getWorld } from '../scene/camera/store'
import type { Legend } from '../scene/draw/sketch'
import { CARD_WIDTH, drawLegend } from '../scene/overlay/save-picture'
import type { World } from '../scene/world'
import { download, fileNameOf, getTheme, toast } from '../ui'
import { type Answer, fetchCoverage } from './feed'
import { endsOf, type Layout } from './layout'
import { type Look, lookOf } from './looks'
import { bitmapOf } from './picture'
import { questionOf } from './question'
import { useCoverageSettings } from './settings'

/** Cells along the longer side. */
const SIDE = 1000
/** Pixels about the legend. */
const MARGIN = 12

type Saved = { world: World; origin: Origin; answer: Answer; look: Look; name: string; description: string }

async function wholeMap(layout: Layout | undefined): Promise<Saved> {
  const world = getWorld()
  const { origin } = world.scenario
  if (!layout || getErrors().length > 0)
    throw new InputError('there is no coverage to save while the scenario has errors')
  if (!origin)
    throw new InputError('a map needs its place on the Earth: select Scenario in the outline, and give it an origin')
  if (layout.slice !== 'horizontal')
    throw new InputError('only a horizontal slice is a map: the range-height chart saves a vertical one')
  const settings = useCoverageSettings.getState()
  const sides = [layout.whole.x, layout.whole.y].map(([low, high]) => high - low)
  const [width, height] = sides.map((side) => Math.max(Math.round((SIDE * side) / Math.max(...sides)), 2))
  toast('Working out the whole map…')
  const answer = await fetchCoverage(questionOf(world, layout, settings, layout.whole, { width, height }))
  const look = lookOf(answer, settings)
  const description = [look.band.name, ...(look.legend.notes ?? [])].join('; ')
  return { world, origin, answer, look, name: `${titleOf(world.scenario)} coverage`, description }
}

export async function saveGeoTiff(layout: Layout | undefined): Promise<void> {
  const { origin, answer, look, name, description } = await wholeMap(layout)
  download(fileNameOf(name, 'tif'), geoTiffOf(answer, origin, { ...look.band, description }).slice(), 'image/tiff')
}

function penOf(width: number, height: number): CanvasRenderingContext2D {
  return Object.assign(document.createElement('canvas'), { width, height }).getContext('2d') as CanvasRenderingContext2D
}

async function pngOf({ canvas }: CanvasRenderingContext2D): Promise<Uint8Array> {
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve))
  if (!blob) throw new Error('the browser could not make a picture of the coverage')
  return new Uint8Array(await blob.arrayBuffer())
}

function legendPng(legend: Legend): Promise<Uint8Array> {
  const pen = penOf(CARD_WIDTH + 2 * MARGIN, drawLegend(penOf(1, 1), legend, MARGIN, MARGIN))
  pen.fillStyle = getTheme().scene
  pen.fillRect(0, 0, pen.canvas.width, pen.canvas.height)
  Object.assign(pen, { textBaseline: 'middle', lineJoin: 'round' })
  drawLegend(pen, legend, MARGIN, MARGIN)
  return pngOf(pen)
}

export async function saveKmz(layout: Layout | undefined): Promise<void> {
  const { world, origin, answer, look, name, description } = await wholeMap(layout)
  const { box, values } = inDegrees(answer, origin)
  const { width, height, data } = bitmapOf({ ...answer, values }, look.span, look.opacity)
  const pen = penOf(width, height)
  pen.putImageData(new ImageData(new Uint8ClampedArray(data), width, height), 0, 0)
  const ends = new Set(answer.layout.links.flatMap((link) => endsOf(world, link)))
  const sites = [...ends].map(({ sensor, position }) => ({ name: nameOf(sensor), position }))
  const [picture, legend] = await Promise.all([pngOf(pen), legendPng(look.legend)])
  const file = kmzOf({ name, description, origin, box, picture, legend, sites })
  download(fileNameOf(name, 'kmz'), file.slice(), 'application/vnd.google-earth.kmz')
}
