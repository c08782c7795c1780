// The meshes for the land, and for pictures that are draped over it.

import {
  BufferAttribute,
  BufferGeometry,
  DataTexture,
  InterleavedBuffer,
  InterleavedBufferAttribute,
  LinearFilter,
  LinearMipmapNearestFilter,
  Mesh,
  type ShaderMaterial,
  type Texture,
} from 'three'
import { horizonRange } from '../../../core/earth/sphere'
import { modulo } from '../../../core/math/scalar'
import type { Vec3 } from '../../../core/math/vector'
import type { TerrainGrid } from '../../../core/terrain/grid'
import { memoLast } from '../../document/memo'
import type { Projection } from '../camera/projection'
import { rgbaOf } from '../geometry/mesh'
import { PATCH_INDICES, type Patch, patchesOf, reliefOf } from './relief'
import type { Land, Picture, Ruling } from './sketch'
import { drapeMaterial, landMaterial } from './terrain-materials'
import { Uploads } from './uploads'

type Painted = Mesh<BufferGeometry, ShaderMaterial>
type Frame = Pick<Picture, 'corner' | 'u' | 'v'>

/** Weights of x, y and 1 that give the shares of the way along a level picture's `u` and `v`, for x and y from `from`. */
export function sharesOf({ corner, u, v }: Frame, from: Vec3): [Vec3, Vec3] {
  const area = u[0] * v[1] - u[1] * v[0]
  const weights = (x: number, y: number): Vec3 => [x, y, x * (from[0] - corner[0]) + y * (from[1] - corner[1])]
  return [weights(v[1] / area, -v[0] / area), weights(-u[1] / area, u[0] / area)]
}

export function outlineOf({ west, south, east, north }: TerrainGrid): Frame {
  return { corner: [west, south, 0], u: [east - west, 0, 0], v: [0, north - south, 0] }
}

export class TerrainPainter {
  private readonly landMaterials = [false, true].map(landMaterial)
  private readonly drapeMaterials: ShaderMaterial[] = []
  private readonly pool: Painted[] = []
  private used = { meshes: 0, drapes: 0 }
  private readonly patchesOf = memoLast(patchesOf)
  private readonly geometries = new Uploads(({ vertices }: Patch) => {
    const buffer = new InterleavedBuffer(vertices, 4)
    return new BufferGeometry()
      .setIndex(new BufferAttribute(PATCH_INDICES, 1))
      .setAttribute('position', new InterleavedBufferAttribute(buffer, 3, 0))
      .setAttribute('skirt', new InterleavedBufferAttribute(buffer, 1, 3))
  })
  private readonly reliefs = new Uploads((grid: TerrainGrid) => {
    const { data, width, height } = reliefOf(grid)
    return Object.assign(new DataTexture(data, width, height), {
      minFilter: LinearMipmapNearestFilter,
      magFilter: LinearFilter,
      generateMipmaps: true,
      needsUpdate: true,
    })
  })

  land({ grid, hasSea, colours, contrast }: Land, ruling: Ruling | undefined, view: Projection): Painted[] {
    const material = this.landMaterials[Number(hasSea)]
    const { uniforms } = material
    const { eye } = view.lens
    for (const [i, name] of ['low', 'middle', 'high'].entries()) uniforms[name].value.fromArray(rgbaOf(colours[i]))
    uniforms.contrast.value = contrast
    uniforms.ruling.value.w = 0
    if (ruling) {
      const { colour, opacity, step, centre, radius } = ruling
      uniforms.ruling.value.fromArray(rgbaOf(colour)).setW(opacity)
      uniforms.squares.value.set(modulo(eye[0] / step, 1), modulo(eye[1] / step, 1), 1 / step)
      uniforms.centre.value.set(centre[0] - eye[0], centre[1] - eye[1])
      uniforms.fade.value = 1 / radius
    }
    // Each sample of the grid is at the middle of its texel.
    const { width, height } = reliefOf(grid)
    const [east, north] = [(grid.east - grid.west) / (width - 1), (grid.north - grid.south) / (height - 1)]
    const corner: Vec3 = [grid.west - east / 2, grid.south - north / 2, 0]
    const frame: Frame = { corner, u: [width * east, 0, 0], v: [0, height * north, 0] }
    return this.meshes(material, grid, frame, this.reliefs.get(grid), view)
  }

  /** The part of a picture that is over the grid. */
  drape(picture: Picture, grid: TerrainGrid, texture: Texture, view: Projection): Painted[] {
    const index = this.used.drapes++
    this.drapeMaterials[index] ??= drapeMaterial()
    const material = this.drapeMaterials[index]
    material.uniforms.opacity.value = picture.opacity
    return this.meshes(material, grid, picture, texture, view)
  }

  /** After each picture. */
  sweep(): void {
    this.geometries.sweep()
    this.reliefs.sweep()
    this.used = { meshes: 0, drapes: 0 }
  }

  private meshes(material: ShaderMaterial, grid: TerrainGrid, frame: Frame, map: Texture, view: Projection): Painted[] {
    const { eye, sight } = view.lens
    const { stretch } = view
    const { uniforms } = material
    const [alongU, alongV] = sharesOf(frame, eye)
    uniforms.alongU.value.fromArray(alongU)
    uniforms.alongV.value.fromArray(alongV)
    uniforms.bitmap.value = map
    uniforms.rise.value = frame.corner[2]
    uniforms.fall.value = sight ? 1 / (2 * sight.earth.radius) : 0
    uniforms.horizon.value = sight ? horizonRange(Math.max(eye[2], 0), sight.earth.radius) : 0
    return this.patchesOf(grid, view).map((patch) => {
      const index = this.used.meshes++
      this.pool[index] ??= Object.assign(new Mesh(new BufferGeometry(), material), {
        frustumCulled: false,
        matrixAutoUpdate: false,
      })
      const mesh = Object.assign(this.pool[index], { geometry: this.geometries.get(patch), material })
      mesh.matrix.makeScale(1, 1, stretch)
      mesh.matrix.setPosition(patch.corner[0] - eye[0], patch.corner[1] - eye[1], -stretch * eye[2])
      mesh.matrixWorldNeedsUpdate = true
      return mesh
    })
  }
}
