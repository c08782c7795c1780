// The public library. Other programs are written against these names: add to them, and never rename.

export { type FieldPath, InputError, type Problem, ScenarioError } from './errors'
export type { AzEl } from './geometry/angles'
export type { Axes, Quaternion } from './geometry/axes'
export { type AntennaOptions, antennaGainDbi, collect, radiate } from './library/antennas'
export type { OneOrMany, Written } from './library/arguments'
export { BackscatterTarget, type BackscatterTargetOptions, type ReflectOptions } from './library/backscatter-target'
export type { ChannelOptions } from './library/channel'
export { type ClutterCell, rainReflectivity, seaReflectivity, surfaceClutterRcs } from './library/clutter'
export {
  type DetectorOptions,
  detect,
  detectionProbability,
  type Echo,
  findEchoes,
  type PulseProcessingOptions,
  type RangeDopplerMap,
  rangeDopplerMap,
  requiredSnrDb,
} from './library/detection'
export {
  effectiveEarthRadius,
  grazingAngle,
  groundRange,
  horizonRange,
  type SphereBounce,
  slantRange,
  sphereBounce,
  targetElevation,
  targetHeight,
} from './library/earth'
export { azElAxes, orientationAxes, type RangeAngle, rangeAngle, twoRayRangeAngle } from './library/geometry'
export { type AtmosphereOptions, fogLoss, freeSpaceLoss, gasLoss, rainLoss } from './library/losses'
export { type AirState, airAtHeight, refractivity, seaWaterPermittivity } from './library/media'
export {
  type BistaticFreeSpacePathOptions,
  bistaticFreeSpacePath,
  type FreeSpacePathOptions,
  freeSpacePath,
  scenarioPaths,
} from './library/paths'
export type { ComplexPattern, Pattern } from './library/patterns'
export type { Orientation, Pose } from './library/poses'
export {
  type ArrayOptions,
  beamform,
  cancelDirectPath,
  cancelPulses,
  compressPulses,
  taper,
} from './library/processing'
export { noisePower, type RadarEquation, radarPeakPower, radarRange, radarSnrDb } from './library/radar-equation'
export { type ReceivedPulse, type ReceivePathsOptions, receivePaths } from './library/receive-paths'
export { parseScenario, readScenario, type ScenarioSource } from './library/scenario'
export {
  type DesiredSpectrum,
  type ShapedSpectrum,
  type ShapeSpectrumOptions,
  shapeSpectrum,
} from './library/shape-spectrum'
export { deinterleave, type FieldInput, interleave, type SignalInput } from './library/signals'
export { type LinkReturns, simulate } from './library/simulate'
export { type TerrainLossOptions, type TerrainProfile, terrainLoss } from './library/terrain-loss'
export { TwoRayChannel, type TwoRayChannelOptions } from './library/two-ray-channel'
export { generatePulse, pulseTrain, type WaveformOptions } from './library/waveforms'
export { WidebandLosChannel, type WidebandLosChannelOptions } from './library/wideband-los-channel'
export type { Complex, Field, Signal } from './math/complex'
export { BOLTZMANN, EARTH_RADIUS, REFERENCE_TEMPERATURE, SPEED_OF_LIGHT } from './math/constants'
export type { Vec3 } from './math/vector'
export type { Canceller, CfarMethod, ProcessingInput as ProcessingOptions } from './processing/settings'
export type { WindowName } from './processing/windows'
export type {
  AntennaInput as Antenna,
  Fluctuation,
  GasModel,
  Polarization,
  RainModel,
  Scenario,
  ScenarioInput,
  WrittenSignature as Signature,
} from './schema'
export type { Detection } from './scoring/results'
export type { Route } from './simulation/path-id'
export type { Path, PathRecord } from './simulation/path-record'
