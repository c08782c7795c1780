import {
  Bike,
  Bird,
  Box,
  Car,
  Crosshair,
  Drone,
  Helicopter,
  type LucideIcon,
  PersonStanding,
  Plane,
  Radar,
  RadioTower,
  SatelliteDish,
  Ship,
} from 'lucide-react'
import type { ReactNode } from 'react'
import type { Glyph, Sensor } from '../../core/schema'

export type Role = Sensor['type'] | 'target' | 'platform'

export const ROLE_ICONS: Record<Role, LucideIcon> = {
  radar: Radar,
  transmitter: RadioTower,
  receiver: SatelliteDish,
  target: Crosshair,
  platform: Box,
}

export const GLYPH_ICONS: Record<Glyph, LucideIcon> = {
  aircraft: Plane,
  helicopter: Helicopter,
  drone: Drone,
  bird: Bird,
  ship: Ship,
  car: Car,
  cyclist: Bike,
  person: PersonStanding,
  point: Crosshair,
}

/** A role has a shape as well as a colour. A platform's own `glyph` takes the place of that shape. */
export function RoleIcon({ of, glyph }: { of: Role; glyph?: Glyph }): ReactNode {
  const Icon = glyph ? GLYPH_ICONS[glyph] : ROLE_ICONS[of]
  return <Icon style={{ color: `var(--${of})` }} />
}
