import * as z from 'zod'
import { distance, field, pair } from './fields'
import { LIMITS } from './limits'

const height = z.number().min(-LIMITS.terrainHeight).max(LIMITS.terrainHeight)

export const terrainSchema = z.strictObject({
  west: field(distance, 'West edge', 'The x of the first column.', 'm'),
  south: field(distance, 'South edge', 'The y of the first row.', 'm'),
  spacing: field(pair(z.number().min(0.01).max(1e6)), 'Spacing', 'Between columns, and between rows.', 'm', [
    'east',
    'north',
  ]),
  heights: field(
    z.union([z.array(z.array(height).min(2)).min(2), z.string()]),
    'Heights',
    'Above the sea: rows from the south, each from the west. An import packs them into one text.',
    'm',
  ),
})

export type Terrain = z.output<typeof terrainSchema>
