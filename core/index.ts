export { InputError, ScenarioError } from './errors'
export { parseScenario } from './scenario/parse'
export type { Scenario, ScenarioInput } from './scenario/schema'
export { type LinkReturns, simulate } from './simulation/simulate'
