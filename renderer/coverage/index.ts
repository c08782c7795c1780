import type { SceneAddOn } from '../scene/add-ons'
import { CoverageControls } from './CoverageControls'
import { CoverageCursor } from './CoverageCursor'
import { COVERAGE_COMMANDS } from './commands'
import { COVERAGE } from './layer'

export const coverage: SceneAddOn = {
  layer: COVERAGE,
  commands: COVERAGE_COMMANDS,
  controls: CoverageControls,
  cursor: CoverageCursor,
}
