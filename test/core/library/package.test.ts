// The built package, as another project sees it. `npm test` builds it first.
import { spawnSync } from 'node:child_process'
import { cpSync, existsSync, symlinkSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, it } from 'vitest'
import * as library from '../../../core'
import { TOUR_RESULTS } from '../../support/library-tour.mjs'
import { scratch } from '../../support/scratch'

const root = fileURLToPath(new URL('../../..', import.meta.url))

/** The Node that the user installed, which may be as old as 20, and not the one that this project brings. */
const usersNode =
  process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .map((folder) => join(folder, process.platform === 'win32' ? 'node.exe' : 'node'))
    .find(existsSync) ?? process.execPath

/** A project that has the package and nothing else: no SQLite, no Electron. */
function consumer() {
  const project = scratch()
  for (const part of ['package.json', 'dist/library']) {
    cpSync(join(root, part), project.path('node_modules/radar-scenario-studio', part), { recursive: true })
  }
  project.write('package.json', { type: 'module' })
  return project
}

it("works by its name in the user's own Node", () => {
  const project = consumer()
  cpSync(join(root, 'test/support/library-tour.mjs'), project.path('tour.js'))
  const program = `import * as library from 'radar-scenario-studio'
    import { tour } from './tour.js'
    console.log(JSON.stringify(await tour(library)))`
  const { stdout, stderr } = spawnSync(usersNode, [project.write('main.js', program)], { encoding: 'utf8' })
  expect(stderr).toBe('')
  const results = JSON.parse(stdout)
  for (const [name, expected] of Object.entries(TOUR_RESULTS)) expect(results[name], name).toBeCloseTo(expected, 3)
})

const TYPED_PROGRAM = `
import { BackscatterTarget, freeSpacePath, parseScenario, scenarioPaths, shapeSpectrum, simulate, TwoRayChannel } from 'radar-scenario-studio'
import type { AzEl, Field, Path, Pose, Signal, Signature, Vec3 } from 'radar-scenario-studio'

const position: Vec3 = [0, 0, 1]
const signature: Signature = { type: 'sphere', radius: 1 }
const pose: Pose = { position, orientation: { quaternion: [1, 0, 0, 0] }, signature }
const paths: Path[] = freeSpacePath(1e9, pose, [pose], { mountingAngles: [90, 0, 0] })
const angles: AzEl = paths[0].angleOfArrival
const signal: Signal = shapeSpectrum([0, 0, 0], { re: [1, 1, 1], im: [0, 0, 0] }, { range: 'centered' }).waveform
const channel = new TwoRayChannel({ groundReflectionCoefficient: [-1, { re: 0, im: 1 }], atmosphere: {} })
const fields: Field[] = channel.stepPolarized([{ x: signal, y: signal, z: signal }], pose, [pose])
new BackscatterTarget({ rcs: [[1, 2]], azimuth: [0, 1] }).reflect([fields[0].x], [angles], { update: true })
scenarioPaths(parseScenario({}))
export const iq: Float32Array = (await simulate({ version: 1 }))[0].iq
await simulate({ version: 1, waveforms: [{ id: 'w', type: 'samples', sampleRate: '1 MHz', prf: 1e3, re: signal.re }] })
freeSpacePath(1e9, pose, { position, signature: [{ type: 'bistatic', rcsDbsm: 20 }, { rcsDbsm: '2 m²' }] })
channel.clone().step([1, 0, -1], pose, pose)
export const wrong: Signature = { type: 'cube' }
`

it.each([
  ['nodenext', 'nodenext'],
  ['bundler', 'esnext'],
])(
  'has declarations that accept a right program and catch a wrong line, under %s resolution',
  (moduleResolution, module) => {
    const project = consumer()
    symlinkSync(join(root, 'node_modules/zod'), project.path('node_modules/zod'), 'junction')
    project.write('main.ts', TYPED_PROGRAM)
    const compilerOptions = { strict: true, noEmit: true, target: 'es2022', types: [], module, moduleResolution }
    project.write('tsconfig.json', { compilerOptions, files: ['main.ts'] })
    const compiler = join(root, 'node_modules/typescript/bin/tsc')
    const { stdout } = spawnSync(process.execPath, [compiler, '--pretty', 'false'], {
      cwd: project.folder,
      encoding: 'utf8',
    })
    expect(stdout.match(/^.*error.*/gm)).toEqual([expect.stringMatching(/^main\.ts.*"cube"/)])
  },
)

it('keeps every name that has been released', () => {
  const released = `
    antennaGainDbi azElAxes BackscatterTarget bistaticFreeSpacePath BOLTZMANN collect deinterleave fogLoss freeSpaceLoss
    freeSpacePath gasLoss generatePulse InputError interleave noisePower orientationAxes parseScenario pulseTrain
    radarPeakPower radarRange radarSnrDb radiate rainLoss rangeAngle receivePaths REFERENCE_TEMPERATURE ScenarioError
    scenarioPaths shapeSpectrum simulate SPEED_OF_LIGHT TwoRayChannel twoRayRangeAngle WidebandLosChannel
    beamform cancelDirectPath cancelPulses compressPulses detect detectionProbability findEchoes rangeDopplerMap
    requiredSnrDb taper`
  expect(released.match(/\w+/g).filter((name) => !(name in library))).toEqual([])
})
