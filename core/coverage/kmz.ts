// A map as a KMZ file: a picture on the ground between two meridians and two parallels, its legend, and the sites.
import { zipSync } from 'fflate'
import { InputError } from '../errors'
import { utf8 } from '../formats/bytes'
import { wrapDegrees } from '../geometry/angles'
import { type Origin, placeOfPosition, positionOfPlace } from '../geometry/geodetic'
import { lerp } from '../math/scalar'
import type { Vec3 } from '../math/vector'
import type { Axis, Grid } from '../scoring/results'
import { escapedXml } from './xml'

/** Degrees. Across the 180th meridian, `east` is over 180 or `west` under −180. */
export type Box = { west: number; east: number; south: number; north: number }

/** Points on each edge of a map from which its box is found. */
const EDGE_POINTS = 64
/** Along a row of the picture, one pixel in this many is projected. Those between are on a straight line. */
const STRIDE = 8
/** m from the origin. Past a quarter of the way round, a square in x and y is nothing like a box. */
const FARTHEST = 1e7

function along({ first, step, count }: Axis, share: number): number {
  return first + (share * count - 0.5) * step
}

function boxOf({ x, y }: Grid, origin: Origin): Box {
  const holds = ([east, north]: Vec3): boolean =>
    east >= along(x, 0) && east <= along(x, 1) && north >= along(y, 0) && north <= along(y, 1)
  const rim = Array.from({ length: EDGE_POINTS + 1 }, (_, i) => i / EDGE_POINTS).flatMap((share) =>
    [0, 1].flatMap((side): Vec3[] => [
      [along(x, share), along(y, side), 0],
      [along(x, side), along(y, share), 0],
    ]),
  )
  const hasPole = [90, -90].some((latitude) => holds(positionOfPlace([latitude, 0, 0], origin)))
  if (hasPole || rim.some(([east, north]) => Math.hypot(east, north) > FARTHEST))
    throw new InputError(
      'a KMZ map cannot hold a pole, or go 10,000 km from the origin: shorten its reach, or save a GeoTIFF',
    )
  const [, middle] = placeOfPosition([along(x, 0.5), along(y, 0.5), 0], origin)
  const places = rim.map((point) => placeOfPosition(point, origin))
  const latitudes = places.map(([latitude]) => latitude)
  const longitudes = places.map(([, longitude]) => middle + wrapDegrees(longitude - middle))
  return {
    west: Math.min(...longitudes),
    east: Math.max(...longitudes),
    south: Math.min(...latitudes),
    north: Math.max(...latitudes),
  }
}

/** A grid in x and y, taken to as many cells of longitude and latitude, with rows from the north. NaN outside it. */
export function inDegrees(grid: Grid, origin: Origin): { box: Box; values: Float32Array } {
  const { x, y } = grid
  const box = boxOf(grid, origin)
  const values = new Float32Array(grid.values.length)
  for (let row = 0; row < y.count; row++) {
    const latitude = lerp(box.north, box.south, (row + 0.5) / y.count)
    const knots = Array.from({ length: Math.ceil(x.count / STRIDE) + 1 }, (_, knot) =>
      positionOfPlace([latitude, lerp(box.west, box.east, (knot * STRIDE + 0.5) / x.count), 0], origin),
    )
    for (let column = 0; column < x.count; column++) {
      const [knot, share] = [Math.floor(column / STRIDE), (column % STRIDE) / STRIDE]
      const across = Math.round((lerp(knots[knot][0], knots[knot + 1][0], share) - x.first) / x.step)
      const up = Math.round((lerp(knots[knot][1], knots[knot + 1][1], share) - y.first) / y.step)
      const isInside = across >= 0 && across < x.count && up >= 0 && up < y.count
      values[row * x.count + column] = isInside ? grid.values[up * x.count + across] : Number.NaN
    }
  }
  return { box, values }
}

/** `picture` and `legend` are PNG files. */
export type KmzParts = {
  name: string
  description: string
  origin: Origin
  box: Box
  picture: Uint8Array
  legend: Uint8Array
  sites: readonly { name: string; position: Vec3 }[]
}

export function kmzOf({ name, description, origin, box, picture, legend, sites }: KmzParts): Uint8Array {
  const placemarks = sites.map((site) => {
    const [latitude, longitude, altitude] = placeOfPosition(site.position, origin)
    const coordinates = [longitude.toFixed(8), latitude.toFixed(8), altitude.toFixed(2)]
    return `<Placemark><name>${escapedXml(site.name)}</name><Point><altitudeMode>absolute</altitudeMode><coordinates>${coordinates}</coordinates></Point></Placemark>`
  })
  const kml = `<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2">
<Document>
<name>${escapedXml(name)}</name>
<description>${escapedXml(description)}</description>
<GroundOverlay>
<name>Coverage</name>
<Icon><href>coverage.png</href></Icon>
<LatLonBox><north>${box.north}</north><south>${box.south}</south><east>${box.east}</east><west>${box.west}</west></LatLonBox>
</GroundOverlay>
<ScreenOverlay>
<name>Legend</name>
<Icon><href>legend.png</href></Icon>
<overlayXY x="0" y="1" xunits="fraction" yunits="fraction"/>
<screenXY x="0.01" y="0.98" xunits="fraction" yunits="fraction"/>
</ScreenOverlay>
${placemarks.join('\n')}
</Document>
</kml>
`
  return zipSync({
    'doc.kml': utf8(kml),
    'coverage.png': [picture, { level: 0 }],
    'legend.png': [legend, { level: 0 }],
  })
}
