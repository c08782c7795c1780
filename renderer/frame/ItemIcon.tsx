import { AudioWaveform, CloudSunRain, FileText, MapPin } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Platform, Scenario, Sensor } from '../../core/schema'
import { valueAt } from '../../core/text/field-path'
import { type Item, pathOf, roleOf } from '../document'
import { RoleIcon } from '../ui'

const ICONS = { scenario: FileText, environment: CloudSunRain, waveform: AudioWaveform, waypoint: MapPin }

export function ItemIcon({ scenario, item }: { scenario: Scenario; item: Item }): ReactNode {
  if (item.kind !== 'platform' && item.kind !== 'sensor') {
    const Icon = ICONS[item.kind]
    return <Icon className="muted" />
  }
  const path = pathOf(scenario, item)
  if (!path) return <RoleIcon of="platform" />
  const thing = valueAt(scenario, path) as Platform | Sensor
  return 'type' in thing ? <RoleIcon of={thing.type} /> : <RoleIcon of={roleOf(thing)} glyph={thing.glyph} />
}
