import {
  type BufferGeometry,
  DynamicDrawUsage,
  InstancedBufferGeometry,
  InstancedInterleavedBuffer,
  InterleavedBufferAttribute,
  Mesh,
  type ShaderMaterial,
} from 'three'

/** Any number of copies of one shape, in one draw call. */
export class Batch {
  readonly mesh: Mesh<InstancedBufferGeometry, ShaderMaterial>
  private readonly stride: number
  private buffer: InstancedInterleavedBuffer

  /** `layout` gives the attributes of one copy, with the floats in each. */
  constructor(
    private readonly shape: BufferGeometry,
    material: ShaderMaterial,
    private readonly layout: Record<string, number>,
  ) {
    this.mesh = new Mesh(new InstancedBufferGeometry(), material)
    this.mesh.frustumCulled = false
    this.stride = Object.values(layout).reduce((sum, floats) => sum + floats)
    this.buffer = this.allocate(16)
  }

  /** The floats to fill in for `count` copies. */
  write(count: number): Float32Array {
    if (count > this.buffer.count) this.buffer = this.allocate(2 * count)
    this.mesh.geometry.instanceCount = count
    this.mesh.visible = count > 0
    this.buffer.clearUpdateRanges()
    this.buffer.addUpdateRange(0, count * this.stride)
    this.buffer.needsUpdate = true
    return this.buffer.array as Float32Array
  }

  private allocate(capacity: number): InstancedInterleavedBuffer {
    const buffer = new InstancedInterleavedBuffer(new Float32Array(capacity * this.stride), this.stride)
    const geometry = new InstancedBufferGeometry().setIndex(this.shape.index)
    for (const [name, attribute] of Object.entries(this.shape.attributes)) geometry.setAttribute(name, attribute)
    let offset = 0
    for (const [name, floats] of Object.entries(this.layout)) {
      geometry.setAttribute(name, new InterleavedBufferAttribute(buffer, floats, offset))
      offset += floats
    }
    this.mesh.geometry.dispose()
    this.mesh.geometry = geometry
    return buffer.setUsage(DynamicDrawUsage)
  }
}
