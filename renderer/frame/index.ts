export * from './CommandControls'
export type { Feature, InspectedKind } from './features'
export * from './LinkChooser'
export * from './view'
