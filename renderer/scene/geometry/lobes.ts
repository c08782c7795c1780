// Patterns as surfaces whose radius is their level in decibels.
import { interpolateViridis } from 'd3-scale-chromatic'
import type { BeamPattern } from '../../../core/antennas/beam'
import { directionOf } from '../../../core/geometry/angles'
import { squaredMagnitude } from '../../../core/math/complex'
import { amplitudeToDb, powerToDb } from '../../../core/math/decibels'
import { clamp } from '../../../core/math/scalar'
import { scale, type Vec3 } from '../../../core/math/vector'
import type { Signature } from '../../../core/schema'
import { type Reflector, reflectorOf, type Wave } from '../../../core/targets/reflector'
import { cached } from '../cached'
import { beamShapeOf } from './beam'
import { type Mesh, rgbaOf, sheet, type Vertex } from './mesh'
import { spread } from './steps'

/** Decibels from the peak, at a radius of 1, down to the centre. */
export const DYNAMIC_RANGE = 40

export const lobeColour = interpolateViridis

export type Lobes = { mesh: Mesh; peakDb: number }

function vertexOf(direction: Vec3, levelDb: number, peakDb: number): Vertex {
  const share = clamp(1 + (levelDb - peakDb) / DYNAMIC_RANGE, 0, 1) || 0
  return { position: scale(direction, share), colour: rgbaOf(lobeColour(share)) }
}

/** Angles from `lowest` to `highest` that crowd about `centre`, with about eight across a beam of `width` there. */
export function crowdedAngles(lowest: number, centre: number, highest: number, width: number): number[] {
  const WIDEST_STEP = 5
  const outwards = (room: number): number[] => {
    const offsets: number[] = []
    for (let offset = 0; offset < room; offsets.push(offset)) {
      offset = Math.min(offset + Math.min(Math.max(width / 8, offset / 24), WIDEST_STEP), room)
    }
    return offsets
  }
  const below = outwards(centre - lowest).map((offset) => centre - offset)
  return [...below.reverse(), centre, ...outwards(highest - centre).map((offset) => centre + offset)]
}

/** In the mounting frame. */
export const gainLobesOf = cached((pattern: BeamPattern): Lobes => {
  const [azimuth, elevation] = pattern.pointing
  // The floor bounds the mesh for the very narrowest beams.
  const [width, height] = beamShapeOf(pattern).widths.map((angle) => Math.max(angle, 0.5))
  const peakDb = amplitudeToDb(pattern.peak)
  const mesh = sheet(
    crowdedAngles(-90, elevation, 90, height),
    crowdedAngles(azimuth - 180, azimuth, azimuth + 180, width),
    (row, column) => {
      const direction = directionOf([column, row])
      return vertexOf(direction, amplitudeToDb(pattern.gain(direction)), peakDb)
    },
  )
  return { mesh, peakDb }
})

function backscatter(reflector: Reflector, aspect: Vec3, wave: Wave, horizontal: boolean): number {
  if (reflector.kind === 'uniform') return reflector.rcs
  if (reflector.kind === 'directional') return reflector.rcs(aspect, aspect, wave)
  return squaredMagnitude(reflector.matrix(aspect, aspect)[horizontal ? 'hh' : 'vv'])
}

/** The monostatic, co-polar RCS in the target's body axes. A table of one elevation is drawn as that one flat cut. */
export function rcsLobesOf(signature: Signature, wave: Wave, horizontal: boolean): Lobes {
  const reflector = reflectorOf(signature)
  const isCut = 'elevation' in signature && signature.elevation.length === 1
  const azimuths = spread(-180, 180, isCut ? 360 : 144)
  const rows = (isCut ? [0] : spread(-90, 90, 60)).map((elevation) =>
    azimuths.map((azimuth) => {
      const direction = directionOf([azimuth, elevation])
      return { direction, levelDb: powerToDb(backscatter(reflector, direction, wave, horizontal)) }
    }),
  )
  const peakDb = rows.flat().reduce((peak, { levelDb }) => Math.max(peak, levelDb), Number.NEGATIVE_INFINITY)
  const columns = [...azimuths.keys()]
  const mesh = isCut
    ? sheet(spread(DYNAMIC_RANGE, 0, 8), rows[0], (down, { direction, levelDb }) =>
        vertexOf(direction, levelDb - down, peakDb),
      )
    : sheet(rows, columns, (row, column) => vertexOf(row[column].direction, row[column].levelDb, peakDb))
  return { mesh, peakDb }
}
