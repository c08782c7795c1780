// Gives each label the first free place about its point, the most important first, and leaves out the rest.
import { toLocal } from '../../../core/geometry/axes'
import { normalize } from '../../../core/math/vector'
import type { Projection } from '../camera/projection'
import type { Label } from './sketch'

/** Pixels. */
export type Box = { x: number; y: number; width: number; height: number }

/** A label to the left of its point has its lines set to the right, so that the shorter one stays near. */
export type PlacedLabel = Label & Box & { isLeft: boolean }

export const LINE_HEIGHT = 14
export const LABEL_PADDING = 3

/** From a point to its label. */
type Way = readonly [right: number, down: number]

/** In order of preference. */
const BESIDE = [
  [0.8, -0.8],
  [-0.8, -0.8],
  [0, -1],
  [1, 0],
  [-1, 0],
  [0.8, 0.8],
  [-0.8, 0.8],
  [0, 1],
] as const
const PLACES: Record<Label['kind'], readonly Way[]> = { name: BESIDE, note: [[0, 0], ...BESIDE], tick: [[0, 0]] }
const RANKS = { name: 20, note: 10, tick: 0 }

function placesOf({ kind, avoid }: Label, { lens }: Projection): readonly Way[] {
  if (!avoid) return PLACES[kind]
  const [, left, up] = toLocal(lens.axes, normalize(avoid))
  const isBusy = ([right, down]: Way): number => Number(-right * left - down * up > 0.25)
  return PLACES[kind].toSorted((a, b) => isBusy(a) - isBusy(b))
}

export function overlaps(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height
}

/** `widthOf` gives the pixels of a label's wider line. `taken` is what labels must keep off. */
export function layOutLabels(
  labels: readonly Label[],
  view: Projection,
  widthOf: (label: Label) => number,
  taken: readonly Box[],
): PlacedLabel[] {
  const placed: PlacedLabel[] = []
  const isFree = (box: Box): boolean =>
    box.x >= 0 &&
    box.y >= 0 &&
    box.x + box.width <= view.size.width &&
    box.y + box.height <= view.size.height &&
    !placed.some((other) => overlaps(box, other)) &&
    !taken.some((other) => overlaps(box, other))
  const rankOf = ({ kind, rank = 0 }: Label): number => RANKS[kind] + rank
  const place = (label: Label): PlacedLabel | undefined => {
    const pixel = view.pixelOf(label.at)
    if (!pixel) return undefined
    const width = Math.ceil(widthOf(label)) + 2 * LABEL_PADDING
    const height = LINE_HEIGHT * (label.detail ? 2 : 1) + 2
    const start = (centre: number, way: number, length: number): number =>
      Math.round(centre + way * (label.gap ?? 6) + ((Math.sign(way) - 1) * length) / 2)
    const box = placesOf(label, view)
      .map(([right, down]) => ({
        x: start(pixel[0], right, width),
        y: start(pixel[1], down, height),
        width,
        height,
        isLeft: right < 0,
      }))
      .find(isFree)
    // The name alone is better than nothing.
    return box ? { ...label, ...box } : label.detail ? place({ ...label, detail: undefined }) : undefined
  }
  for (const label of labels.toSorted((a, b) => rankOf(b) - rankOf(a))) {
    const found = place(label)
    if (found) placed.push(found)
  }
  return placed
}
