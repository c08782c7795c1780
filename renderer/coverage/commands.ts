import { azimuthOf } from '../../core/geometry/angles'
import { clamp } from '../../core/math/scalar'
import { dot, subtract } from '../../core/math/vector'
import { usePreferences } from '../api/preferences'
import { type Command, getLink, getLinks } from '../document'
import { SCENE_PAGE, showDialog, showPage } from '../frame'
import { fit } from '../scene/camera/camera'
import { getWorld, moveCamera } from '../scene/camera/store'
import { isShown, toggleLayer } from '../scene/settings'
import { getLayout } from './fields'
import { COVERAGE } from './layer'
import { isOffered } from './layout'
import { RangeHeightChart } from './RangeHeightChart'
import { saveGeoTiff, saveKmz } from './save'
import { type CoverageSettings, type Quantity, useCoverageSettings } from './settings'
import { cornersOf, type Rectangle } from './slice'

/** From the bottom of the view to its top, after a zoom to them. */
const LOBES_SHOWN = 8

/** Changes the settings, and shows the coverage if it is not shown. */
export function showCoverage(changes: Partial<CoverageSettings> = {}): void {
  useCoverageSettings.setState(changes)
  showPage(SCENE_PAGE)
  if (!isShown(COVERAGE)) toggleLayer(COVERAGE)
}

function face(part: Rectangle): void {
  const isLevel = part.across[2] === 0
  moveCamera((camera, size) =>
    fit(
      isLevel ? { ...camera, mode: 'top' } : { ...camera, mode: 'orbit', heading: [azimuthOf(part.along) + 90, 0] },
      size,
      cornersOf(part),
    ),
  )
}

function faceSlice(): void {
  showCoverage()
  const layout = getLayout()
  if (layout) face(layout.whole)
}

/** The lowest height in sight is a map, so it gives way to a vertical slice. */
function showSlice(slice: CoverageSettings['slice']): void {
  const givesWay = slice === 'vertical' && useCoverageSettings.getState().quantity === 'lowest'
  showCoverage({ slice, ...(givesWay && { quantity: 'snr' }) })
}

/** At true scale they are often metres apart in a scene of kilometres. */
function zoomToLobes(): void {
  showSlice('vertical')
  const layout = getLayout()
  if (!layout) return
  const { whole, target, lobeSpacing, reach } = layout
  const half = (LOBES_SHOWN * lobeSpacing) / 2
  if (half > whole.y[1] / 6) {
    face(whole)
    return
  }
  const x = target ? clamp(dot(subtract(target, whole.origin), whole.along), half, reach - half) : reach / 2
  const y = Math.max(target?.[2] ?? 0, half)
  face({ ...whole, x: [x - half, x + half], y: [y - half, y + half] })
}

function choice(key: 'quantity' | 'slice', value: CoverageSettings['quantity' | 'slice'], label: string): Command {
  return {
    id: `coverage.${value}`,
    label,
    group: 'View',
    checked: () => isShown(COVERAGE) && getLayout()?.[key] === value,
    watch: [useCoverageSettings, usePreferences],
    run: () => showCoverage({ [key]: value }),
  }
}

function quantityChoice(quantity: Quantity, label: string): Command {
  return { ...choice('quantity', quantity, label), enabled: () => isOffered(quantity, getWorld().earth, getLinks()) }
}

function action(id: string, label: string, run: Command['run']): Command {
  return { id: `coverage.${id}`, label, group: 'View', enabled: () => getLink() !== undefined, run }
}

export const COVERAGE_COMMANDS: Command[] = [
  quantityChoice('snr', 'Coverage as SNR'),
  quantityChoice('probability', 'Coverage as probability of detection'),
  quantityChoice('lowest', 'Coverage as the lowest height in sight'),
  quantityChoice('count', 'Coverage as the number of links that detect'),
  choice('slice', 'horizontal', 'Coverage on a horizontal slice'),
  { ...choice('slice', 'vertical', 'Coverage on a vertical slice'), run: () => showSlice('vertical') },
  action('face', 'Face the coverage', faceSlice),
  {
    id: 'coverage.lobes',
    label: 'Zoom to the ground lobes',
    group: 'View',
    enabled: () => Number.isFinite(getLayout()?.lobeSpacing),
    run: zoomToLobes,
  },
  action('chart', 'Range-height chart…', () => showDialog(RangeHeightChart)),
  action('geotiff', 'Save the coverage as GeoTIFF', () => saveGeoTiff(getLayout())),
  action('kmz', 'Save the coverage as KMZ', () => saveKmz(getLayout())),
]
