// A small depth-buffered painter. The page then needs no second WebGL context, and works where there is none.
import type { Vec3 } from '../../../core/math/vector'
import type { Mesh } from '../../scene/geometry/mesh'

/** The share of its colour that a face keeps when it is seen edge on. */
const AMBIENT = 0.55

/** `project` gives a point's column, its row, and how near the viewer it is, all in pixels. */
export function paintMesh(image: ImageData, mesh: Mesh, project: (point: Vec3) => Vec3): void {
  const { width, height, data } = image
  const { positions, colours, indices } = mesh
  const points = Array.from({ length: positions.length / 3 }, (_, i) =>
    project([positions[3 * i], positions[3 * i + 1], positions[3 * i + 2]]),
  )
  const nearest = new Float32Array(width * height).fill(Number.NEGATIVE_INFINITY)
  for (let first = 0; first < indices.length; first += 3) {
    const [i, j, k] = [indices[first], indices[first + 1], indices[first + 2]]
    const [a, b, c] = [points[i], points[j], points[k]]
    const [ux, uy, uz, vx, vy, vz] = [b[0] - a[0], b[1] - a[1], b[2] - a[2], c[0] - a[0], c[1] - a[1], c[2] - a[2]]
    const area = ux * vy - uy * vx
    if (area === 0) continue
    const facing = Math.abs(area) / Math.hypot(area, uy * vz - uz * vy, uz * vx - ux * vz)
    const light = 255 * (AMBIENT + (1 - AMBIENT) * facing)
    const left = Math.max(Math.ceil(Math.min(a[0], b[0], c[0])), 0)
    const right = Math.min(Math.max(a[0], b[0], c[0]), width - 1)
    const bottom = Math.min(Math.max(a[1], b[1], c[1]), height - 1)
    for (let row = Math.max(Math.ceil(Math.min(a[1], b[1], c[1])), 0); row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        // The pixel is a + s·(b − a) + t·(c − a).
        const s = ((column - a[0]) * vy - (row - a[1]) * vx) / area
        const t = ((row - a[1]) * ux - (column - a[0]) * uy) / area
        const at = row * width + column
        const depth = a[2] + s * uz + t * vz
        if (s < 0 || t < 0 || s + t > 1 || depth <= nearest[at]) continue
        nearest[at] = depth
        for (let part = 0; part < 3; part++) {
          const colour = (1 - s - t) * colours[4 * i + part] + s * colours[4 * j + part] + t * colours[4 * k + part]
          data[4 * at + part] = light * colour
        }
        data[4 * at + 3] = 255
      }
    }
  }
}
