// Paints a sketch with three.js. Positions go to the GPU relative to the eye, where single precision is enough.

import {
  BufferAttribute,
  BufferGeometry,
  DataTexture,
  LinearFilter,
  Mesh,
  OrthographicCamera,
  PerspectiveCamera,
  Scene,
  type ShaderMaterial,
  Vector3,
  WebGLRenderer,
} from 'three'
import { DEGREE } from '../../../core/math/constants'
import { cross, normalize, vec3, ZERO } from '../../../core/math/vector'
import { type Projection, stretched } from '../camera/projection'
import { GLYPH_SHAPES } from '../geometry/glyph-shapes'
import { type Mesh as MeshData, rgbaOf } from '../geometry/mesh'
import { Batch } from './batch'
import { glyphMaterial, pictureMaterial, strokeMaterial, surfaceMaterial } from './materials'
import type { Bitmap, Glyph, Picture, Placement, Sketch, Surface } from './sketch'
import { STROKE_FLOATS, type StrokeList } from './strokes'
import { outlineOf, sharesOf, TerrainPainter } from './terrain-painter'
import { Uploads } from './uploads'

type Painted = Mesh<BufferGeometry, ShaderMaterial>

/** The far plane, in distances of the camera. */
const FAR = 2000
const MOST_RIMS = 200
const QUAD = [0, 1, 2, 0, 2, 3]

function geometryOf(positions: ArrayLike<number>, indices?: ArrayLike<number>): BufferGeometry {
  const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(Float32Array.from(positions), 3))
  if (indices) geometry.setIndex(new BufferAttribute(Uint32Array.from(indices), 1))
  geometry.computeVertexNormals()
  return geometry
}

function cameraOf({ lens, size, near }: Projection): PerspectiveCamera | OrthographicCamera {
  const { axes, distance, focalLength } = lens
  const [x, y] = [size.width, size.height].map((pixels) => (pixels / 2 / focalLength) * distance)
  const camera = lens.perspective
    ? new PerspectiveCamera((2 * Math.atan(y / distance)) / DEGREE, x / y, near, FAR * distance)
    : new OrthographicCamera(-x, x, y, -y, (-FAR / 10) * distance, (FAR / 10) * distance)
  camera.up.set(...axes[2])
  camera.lookAt(new Vector3(...axes[0]))
  return camera
}

function place(mesh: Painted, { position, axes, scale: s = 1 }: Placement, view: Projection, toScale = true): void {
  const at = view.fromEye(position)
  const [x, y, z] = axes.map((axis) => stretched(axis, toScale ? view.stretch : 1))
  const row = (i: number): [number, number, number, number] => [s * x[i], s * y[i], s * z[i], at[i]]
  mesh.matrix.set(...row(0), ...row(1), ...row(2), 0, 0, 0, 1)
  mesh.matrixWorldNeedsUpdate = true
}

export class Painter {
  private readonly renderer: WebGLRenderer
  private readonly scene = new Scene()
  private readonly strokeMaterial = strokeMaterial()
  private readonly glyphMaterial = glyphMaterial()
  private readonly strokeBatches = [0, 1].map(() => {
    const quad = geometryOf([0, -1, 0, 1, -1, 0, 1, 1, 0, 0, 1, 0], QUAD)
    return new Batch(quad, this.strokeMaterial, { ends: 4, ink: 4, manner: 4 })
  })
  private readonly glyphBatches = Object.entries(GLYPH_SHAPES).map(([shape, corners]) => ({
    shape,
    batch: new Batch(geometryOf(corners.flat()), this.glyphMaterial, { centre: 4, nose: 3, left: 3, ink: 4 }),
  }))
  private readonly unitSquare = geometryOf([0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0], QUAD)
  private readonly terrain = new TerrainPainter()
  private readonly surfaces: Painted[] = []
  private readonly pictures: Painted[] = []
  private readonly meshes = new Uploads(({ positions, indices, colours }: MeshData) =>
    geometryOf(positions, indices).setAttribute('paint', new BufferAttribute(colours, 4)),
  )
  private readonly textures = new Uploads(({ data, width, height }: Bitmap) =>
    Object.assign(new DataTexture(data, width, height), {
      minFilter: LinearFilter,
      magFilter: LinearFilter,
      needsUpdate: true,
    }),
  )

  constructor(canvas: HTMLCanvasElement, context: WebGL2RenderingContext) {
    this.renderer = new WebGLRenderer({ canvas, context })
    this.renderer.autoClear = false
    this.renderer.sortObjects = false
  }

  /** `background` is `#rrggbb`. */
  paint(sketch: Sketch, background: string, pixelRatio: number): void {
    const { renderer } = this
    const { view } = sketch
    const { width, height } = view.size
    const canvas = renderer.domElement
    if (canvas.width !== Math.floor(width * pixelRatio) || canvas.height !== Math.floor(height * pixelRatio)) {
      renderer.setDrawingBufferSize(width, height, pixelRatio)
    }
    this.strokeMaterial.uniforms.size.value.set(width, height)
    this.strokeMaterial.uniforms.pixelRatio.value = pixelRatio
    this.glyphMaterial.uniforms.background.value.fromArray(rgbaOf(background))
    const camera = cameraOf(view)
    const pass = (meshes: Painted[]): void => {
      if (meshes.length > 0) renderer.render(this.scene.clear().add(...meshes), camera)
    }

    renderer.setClearColor(background)
    renderer.clear()
    const clearDepth = (): void => {
      renderer.state.buffers.depth.setMask(true)
      renderer.clearDepth()
    }
    const { floor, land, ruling } = sketch
    const surfaces = sketch.surfaces.map((surface, i) => this.surface(i, surface, view))
    pass([
      ...(floor ? this.picture(0, floor, view) : []),
      this.strokes(0, sketch.backdrop),
      ...(land ? this.terrain.land(land, ruling, view) : []),
      ...sketch.pictures.flatMap((picture, i) => this.picture(i + 1, picture, view)),
      ...surfaces.filter((_, i) => sketch.surfaces[i].toScale),
    ])
    // Hills hide no symbol and no line.
    if (land) clearDepth()
    pass([...surfaces.filter((_, i) => !sketch.surfaces[i].toScale), this.strokes(1, sketch.strokes)])
    // No pattern may hide the glyph at its centre, and a rim of the background sets it off.
    const glyphs = this.glyphs(sketch.glyphs, view)
    for (const rim of sketch.glyphs.length > MOST_RIMS ? [0] : [1, 0]) {
      this.glyphMaterial.uniforms.rim.value = rim
      clearDepth()
      pass(glyphs)
    }
    this.meshes.sweep()
    this.textures.sweep()
    this.terrain.sweep()
  }

  dispose(): void {
    this.renderer.dispose()
  }

  private strokes(index: number, { data, count }: StrokeList): Painted {
    const batch = this.strokeBatches[index]
    batch.write(count).set(data.subarray(0, count * STROKE_FLOATS))
    return batch.mesh
  }

  private glyphs(glyphs: readonly Glyph[], view: Projection): Painted[] {
    const seen = vec3()
    return this.glyphBatches.map(({ shape, batch }) => {
      const alike = glyphs.filter((glyph) => glyph.shape === shape)
      const data = batch.write(alike.length)
      let at = 0
      for (const { position, axes, size, colour, fade = 0 } of alike) {
        const ink = rgbaOf(colour)
        view.fromEye(position, seen)
        for (let i = 0; i < 3; i++) {
          data[at + i] = seen[i]
          data[at + 4 + i] = axes[0][i]
          data[at + 7 + i] = axes[1][i]
          data[at + 10 + i] = ink[i]
        }
        data[at + 3] = size * view.scaleAt(position)
        data[at + 13] = fade
        at += 14
      }
      return batch.mesh
    })
  }

  private surface(index: number, surface: Surface, view: Projection): Painted {
    const mesh = pooled(this.surfaces, index, surfaceMaterial)
    const { uniforms } = mesh.material
    mesh.geometry = this.meshes.get(surface.mesh)
    mesh.material.depthWrite = surface.finish === 'solid'
    mesh.material.depthTest = surface.finish === 'solid' || Boolean(surface.toScale)
    uniforms.tint.value.fromArray(surface.colour ? rgbaOf(surface.colour) : [0, 0, 0, 0])
    uniforms.opacity.value = surface.opacity
    uniforms.glass.value = surface.finish === 'glass'
    uniforms.ground.value = -view.lens.eye[2] * view.stretch
    uniforms.underground.value = surface.underground ?? 1
    place(mesh, surface, view, Boolean(surface.toScale))
    return mesh
  }

  private picture(index: number, picture: Picture, view: Projection): Painted[] {
    const { bitmap, corner, u, v, opacity, over } = picture
    const mesh = pooled(this.pictures, index, pictureMaterial)
    const { uniforms } = mesh.material
    mesh.geometry = this.unitSquare
    uniforms.bitmap.value = this.textures.get(bitmap)
    uniforms.opacity.value = opacity
    place(mesh, { position: corner, axes: [u, v, normalize(cross(u, v))] }, view)
    // Round about the terrain, a draped picture lies level.
    const [gapU, gapV] = over ? sharesOf(outlineOf(over), view.lens.eye) : [ZERO, ZERO]
    uniforms.gapU.value.fromArray(gapU)
    uniforms.gapV.value.fromArray(gapV)
    return over ? [mesh, ...this.terrain.drape(picture, over, uniforms.bitmap.value, view)] : [mesh]
  }
}

function pooled(pool: Painted[], index: number, material: () => ShaderMaterial): Painted {
  pool[index] ??= Object.assign(new Mesh(new BufferGeometry(), material()), {
    frustumCulled: false,
    matrixAutoUpdate: false,
  })
  return pool[index]
}
