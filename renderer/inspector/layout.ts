// The order of the inspector's fields, and the words for the schema's codes.

type Group = { title?: string; keys: readonly string[] }

const MOTION: Group = { title: 'Place and motion', keys: ['waypoints', 'banks'] }
const IN_AXES: Group = { title: 'In x, y and z', keys: ['position', 'velocity', 'orientation'] }
const NAMING: Group = { title: 'Name and glyph', keys: ['name', 'id', 'glyph'] }

/** What is changed most comes first. Keys that are not listed follow the last group, in the schema's order. */
const GROUPS: Record<string, readonly Group[]> = {
  scenario: [{ keys: ['name', 'description', 'seed', 'timing', 'origin'] }],
  environment: [
    { keys: ['earth', 'terrain', 'clutter', 'ground', 'atmosphere'] },
    { title: 'Waves', keys: ['propagationSpeed', 'polarized', 'subbands'] },
  ],
  atmosphere: [
    {
      keys: [
        'profile',
        'temperature',
        'dryAirPressure',
        'waterVapourDensity',
        'liquidWaterDensity',
        'rainRate',
        'rainTop',
      ],
    },
  ],
  platform: [MOTION, { keys: ['target'] }, IN_AXES, { keys: ['sensors'] }, NAMING],
  // A platform with sensors leads with them.
  carrier: [{ keys: ['sensors'] }, MOTION, IN_AXES, { keys: ['target'] }, NAMING],
  sensor: [
    {
      title: 'Transmit',
      keys: ['frequency', 'peakPower', 'waveform', 'pulses', 'transmitLossDb', 'fillPulses', 'startDelay'],
    },
    { keys: ['mountingAngles', 'antenna', 'scan'] },
    {
      title: 'Receive',
      keys: ['transmitters', 'includeDirectPath', 'noise', 'noiseFigureDb', 'blanking', 'receiveLossDb'],
    },
    { keys: ['window', 'receiveAntenna'] },
    { title: 'On the platform', keys: ['mountingLocation'] },
    { title: 'Name and type', keys: ['name', 'id', 'type'] },
  ],
  waveform: [{ keys: ['name', 'id', 'type', 'sampleRate', 'prf', 'stagger'] }],
  target: [{ keys: ['signature', 'fluctuation'] }],
}

/** By field name: those that are folded away at the end of their group while they have their default. */
export const SELDOM_USED: ReadonlySet<string> = new Set([
  'sensor.fillPulses',
  'sensor.startDelay',
  'sensor.transmitLossDb',
  'sensor.receiveLossDb',
  'scan.axis',
  'earth.radius',
  'land.shape',
  'sea.shape',
])

export function groupsOf(kind: string, keys: readonly string[]): Group[] {
  const groups = GROUPS[kind] ?? []
  const rest = keys.filter((key) => !groups.some((group) => group.keys.includes(key)))
  return [
    ...groups.map((group) => ({ ...group, keys: group.keys.filter((key) => keys.includes(key)) })),
    { keys: rest },
  ].filter((group) => group.keys.length > 0)
}

const WORDS: Record<string, string> = {
  lfm: 'Linear FM',
  shaped: 'Shaped spectrum',
  p4: 'P4',
  V: 'Vertical',
  H: 'Horizontal',
  RHCP: 'Right circular',
  LHCP: 'Left circular',
  'crossed-dipole': 'Crossed dipole',
  pattern: 'Table by aspect',
  bistatic: 'Bistatic table',
  scattering: 'Scattering matrix',
  'p676-10': 'ITU-R P.676-10',
  'p676-13': 'ITU-R P.676-13',
  p530: 'ITU-R P.530',
  reflectionCoefficient: 'Fixed coefficient',
  relativePermittivity: 'Material',
  seaState: 'Sea',
  standard: 'Thins with height',
}

/** "swerling1" is "Swerling 1". */
export function wordFor(code: string): string {
  return WORDS[code] ?? code[0].toUpperCase() + code.slice(1).replace(/\d+$/, ' $&')
}
