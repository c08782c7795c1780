// The terrain that the benchmark uses: the SRTM tile that TILE names, or made-up hills of the same size.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { generateTerrain } from '../../core/terrain/generate'
import { gridOf } from '../../core/terrain/grid'
import { COMMAND } from '../support/command'
import { hgt } from '../support/tiles'
import { TILE } from './settings'
import { inFreshFolder, outputOf } from './timing'

const SIDE = 1201
export const WHAT = `a 1,201 × 1,201 tile (${TILE ? 'N44W072' : 'made up'})`

function madeUpTile(): Uint8Array {
  const { values } = gridOf(generateTerrain({ kind: 'hills', height: 1900, points: SIDE }))
  return hgt(SIDE, (column: number, row: number) => values[row * SIDE + column])
}

/** Puts the tile in `folder`, and gives the arguments for Node that import it about the summit of Mount Washington. */
export function importOfTile(folder: string): string[] {
  const file = join(folder, 'N44W072.hgt')
  writeFileSync(file, TILE ? readFileSync(TILE) : madeUpTile())
  return [COMMAND, 'import', file, '--as', 'terrain', '--origin', '44.27,-71.303333']
}

/** As a scenario holds it. */
export function tileTerrain() {
  return inFreshFolder((folder) => JSON.parse(outputOf(process.execPath, importOfTile(folder))))
}
