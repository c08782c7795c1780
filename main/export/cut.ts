import { InputError } from '../../core/errors'
import type { CubeShape, Link } from '../../core/scenario/links'
import { describeChoices } from '../../core/text/explain'

export const AXES = ['frame', 'channel', 'pulse', 'sample'] as const

/** The part of a run to export, as typed. `links` is ids between commas; an axis is `N` or `FIRST:LAST`, from 0. */
export type Cut = Partial<Record<'links' | `${(typeof AXES)[number]}s`, string>>

/** A box within a link's I/Q: where it begins along each axis, and its lengths. */
export type Extent = { link: Link; first: CubeShape; shape: CubeShape }

function spanOf(link: Link, axis: number, cut: Cut): [first: number, count: number] {
  const name = `${AXES[axis]}s` as const
  const end = link.shape[axis] - 1
  const text = cut[name]?.replace(/\s/g, '')
  if (!text) return [0, end + 1]
  const [, from, to = from] = /^(\d*)(?::(\d*))?$/.exec(text) ?? []
  const [first, last] = [Number(from), to === '' ? end : Number(to)]
  if (first <= last && last <= end) return [first, last - first + 1]
  throw new InputError(`found the ${name} "${text}", wanted N or FIRST:LAST, from 0 to ${end} on "${link.id}"`)
}

export function extentsOf(links: readonly Link[], cut: Cut = {}): Extent[] {
  const ids = links.map(({ id }) => id)
  const chosen = new Set(cut.links ? cut.links.split(',').map((id) => id.trim()) : ids)
  for (const id of cut.links ? chosen : []) {
    if (!ids.includes(id)) throw new InputError(`found the link "${id}", wanted ${describeChoices(id, ids)}`)
  }
  return links
    .filter(({ id }) => chosen.has(id))
    .map((link) => {
      const spans = AXES.map((_, axis) => spanOf(link, axis, cut))
      const [first, shape] = [0, 1].map((part) => spans.map((span) => span[part]) as CubeShape)
      return { link, first, shape }
    })
}

/** The indices that an extent covers along one axis. */
export function* indicesOf({ first, shape }: Extent, axis: (typeof AXES)[number]): Generator<number> {
  const at = AXES.indexOf(axis)
  for (let i = 0; i < shape[at]; i++) yield first[at] + i
}
